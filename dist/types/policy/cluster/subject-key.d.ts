import { type SubjectId } from "../../commands/subject-arguments.js";
import type { Link, SendOptions } from "../../connections/link.js";
import type { PolicyCopy } from "./copy.js";
/** Returns the key of a subject, by any spelling of its id. */
export declare function subjectKey(link: Link, { byText: { name }, layout: { subjects } }: PolicyCopy, subject: string, id: SubjectId, sending?: SendOptions): Promise<string>;
