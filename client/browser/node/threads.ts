// A browser has no `loadKeys`, so there is nothing for a worker to inherit.

function nothing(): undefined {}

export { nothing as getEnvironmentData, nothing as setEnvironmentData };
