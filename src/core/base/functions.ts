/**
 * For a callback that is not set yet. V8 takes `object.field = () => {}` for long-lived, and keeps
 * all that such a function can see until a full collection.
 */
export function doNothing(): void {}
