// The summary and the report both write their numbers in these ways.
export const whole = (count) => count.toLocaleString("en");
export const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
export function percent(share) {
    if (share === null || share === undefined || Number.isNaN(share))
        return "-";
    if (share > 0 && share < 0.0005)
        return "<0.1%";
    return share < 1 && share >= 0.9995 ? ">99.9%" : `${(100 * share).toFixed(1)}%`;
}
