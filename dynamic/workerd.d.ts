// This folder is checked with the CLI's types, and the runtime that it imports relies on workerd's taking null here.
declare function clearTimeout(timer: ReturnType<typeof setTimeout> | null): void;
