// This is the one interface to a policy. A guard and the command line call it, and each backend implements it.
export {};
