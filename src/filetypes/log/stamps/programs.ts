// Programs whose stamps do not show the order of their numbers, but whose lines show the program.

/** Each expression is for a line from its stamp on. */
const PROGRAMS: readonly (readonly [line: RegExp, format: string])[] = [
  // Android's logcat, in its layouts threadtime, time and long, and then with zone
  [/^\d\d-\d\d [\d:]{8}\.\d+ +(?:[^\s+-]\S* +){2,3}[VDIWEFA] /, "MM-dd HH:mm:ss.u"],
  [/^\d\d-\d\d [\d:]{8}\.\d+ +(?:\d+: *\d+ )?[VDIWEFA]\//, "MM-dd HH:mm:ss.u"],
  [/^\d\d-\d\d [\d:]{8}\.\d+ [+-]\d{4} +(?:\S+ +){2,3}[VDIWEFA] /, "MM-dd HH:mm:ss.u ZZZ"],
  // Google's glog, and Kubernetes' klog
  [/^\d{4} \d\d:\d\d:\d\d\.\d+ /, "MMdd HH:mm:ss.u"],
  // Chrome
  [/^\d{4}\/\d{6}\.\d+:[A-Z]+\d?:/, "MMdd/HHmmss.u"],
  // MySQL up to 5.5, and MariaDB. Its log of slow queries has nothing after the stamp.
  [/^\d{6} [ \d]\d:\d\d:\d\d(?:$|\s+(?:\[\w+\]|mysqld|InnoDB|\d+ [A-Z][a-z]))/, "yyMMdd HH:mm:ss"],
];

/** The format of the program that wrote most of the lines, if it is one of those. */
export function knownFormatOf(lines: readonly string[]): string | undefined {
  const wroteMost = (line: RegExp): boolean =>
    2 * lines.filter((text) => line.test(text)).length > lines.length;
  return PROGRAMS.find(([line]) => wroteMost(line))?.[1];
}
