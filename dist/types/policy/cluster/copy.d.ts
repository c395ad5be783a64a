import type { RedisArgument } from "redis";
import { type Definition } from "../../commands/define.js";
import { type InlinePolicy, type PolicyLayout, type TextOption } from "../../commands/policies.js";
import { type RuleId } from "../../commands/rules.js";
import type { Link, SendOptions } from "../../connections/link.js";
/** Makes a call's arguments, and adds `text` to its options. */
export type ArgsWith<Args> = (text?: TextOption) => Args;
/** This is one edition of a stored policy, with its layout and the two forms in which a call can name it. */
export declare class PolicyCopy {
    #private;
    private readonly link;
    readonly layout: PolicyLayout;
    readonly byText: InlinePolicy & {
        policy: string;
    };
    constructor(link: Link, name: string, text: string, layout: PolicyLayout);
    /** Returns the form for a new event. All its rounds must use the same one, as sealed views and outcomes are bound to it. */
    get source(): InlinePolicy;
    /** Returns whether the error shows a shard whose module does not know digests. If it does, new events use the text. */
    fallsBack(source: InlinePolicy, error: unknown): boolean;
    /**
     * Sends a call to the shard of `key`, or with none to any one shard, and sends it again while that shard lacks the policy.
     *
     * A shard runs a connection's commands in order. So if another call has taken the text there since this one left, this one
     * only has to follow it. A burst then sends the text once, and no call waits for another.
     */
    send<Args extends unknown[], Reply>(key: RedisArgument | undefined, command: Definition<Args, Reply>, argsWith: NoInfer<ArgsWith<Args>>, sending: SendOptions): Promise<Reply>;
}
/** Fetches a stored policy. If it is still that of the `last` copy, its text is not sent back for a layout. */
export declare function fetchCopy(link: Link, id: RuleId, last: PolicyCopy | undefined, sending?: SendOptions): Promise<PolicyCopy>;
