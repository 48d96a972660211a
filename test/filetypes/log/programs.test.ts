// The logs that people have, with no flag but the zone and, where there is no year, a date.

import { expect, test } from "vitest";
import { resultsOf, toText } from "../../support/logs.js";
import { rewrite } from "../../support/run.js";

const OPTIONS = { zone: "Europe/Berlin", referenceDate: "2024-06-01" };

/** Each stamp is 06:00:01 UTC on 1 May 2024. The last item is its fraction. */
const LINES = [
  [
    "nginx access",
    '192.0.2.7 - - [«01/May/2024:07:00:01 +0100»] "GET /?d=2020-01-01T00:00:00" 200 5',
  ],
  [
    "Apache with hosts",
    'a.example:443 2001:db8::7 - jo [«01/May/2024:16:00:01 +1000»] "GET /" 200 5',
  ],
  ["nginx error", "«2024/05/01 08:00:01» [error] 6#6: *1 open() failed, client: 192.0.2.7"],
  ["Apache error", "[«Wed May 01 08:00:01.123456 2024»] [core:error] [pid 7] denied", "123456"],
  ["Apache 2.2 error", "[«Wed May 01 08:00:01 2024»] [error] [client 192.0.2.7] denied"],
  ["syslog", "«May  1 08:00:01» gate cron[11]: job done"],
  ["syslog from the network", "<34>«May  1 08:00:01» gate su: failed"],
  ["RFC 5424", "<165>1 «2024-04-30T23:00:01.000003-07:00» gate app 8710 - - ready", "000003"],
  ["journalctl short-iso", "«2024-05-01T08:00:01+0200» gate systemd[1]: Started"],
  ["journalctl short-full", "«Wed 2024-05-01 02:00:01 EDT» gate systemd[1]: Started"],
  ["journalctl short-precise", "«May 01 08:00:01.123456» gate systemd[1]: Started", "123456"],
  ["journalctl short-unix", "«1714543201.123456» gate systemd[1]: Started", "123456"],
  ["journalctl in German", "«Mai 01 08:00:01» gate systemd[1]: Gestartet"],
  ["log4j", "«2024-05-01 08:00:01,456» ERROR [main] a.B - failed, retrying", "456"],
  ["log4j with commas", "«2024-05-01 08:00:01,056»,ERROR,main,failed", "056"],
  ["Cassandra", "INFO  [Native Transport 1] «2024-05-01 08:00:01,456» A.java:7 - up", "456"],
  ["java.util.logging", "«May 01, 2024 8:00:01\u202fAM» org.example.App start"],
  ["Tomcat", "«01-May-2024 08:00:01.456» INFO [main] started", "456"],
  ["Python", "«2024-05-01 08:00:01,456» - worker - job has started", "456"],
  ["Django", '[«01/May/2024 08:00:01»] "GET / HTTP/1.1" 200 7'],
  ["Go", "«2024/05/01 08:00:01.123456» main.go:7: listening", "123456"],
  ["Gin", "[GIN] «2024/05/01 - 08:00:01» | 200 | 1.2ms | 192.0.2.7 | GET /"],
  ["klog", "I«0501 08:00:01.123456»       1 server.go:558] ready", "123456"],
  ["PostgreSQL", "«2024-05-01 07:00:01.456 BST» [71] LOG:  ready", "456", "Europe/London"],
  ["PostgreSQL with an offset", "«2024-05-01 03:00:01.456 -03» [71] LOG:  ready", "456"],
  ["MySQL", "«2024-05-01T06:00:01.123456Z» 0 [Note] [MY-010116] ready", "123456"],
  ["MariaDB", "«2024-05-01  8:00:01» 0 [Note] InnoDB: ready"],
  ["MySQL 5.5", "«240501  8:00:01» [Note] ready for connections"],
  ["MySQL's slow queries", "# Time: «2024-05-01T06:00:01.123456Z»", "123456"],
  ["Redis", "1:M «01 May 2024 08:00:01.456» * Ready to accept connections", "456"],
  ["CRI", "«2024-05-01T06:00:01.123456789Z» stderr F I0501 06:00:01.123 1 a.go:7] up", "123456789"],
  ["Docker Compose", "\x1b[36mweb-1  |\x1b[0m «2024-05-01T06:00:01.456Z» ready", "456"],
  ["logrus", 'time="«2024-05-01T08:00:01+02:00»" level=info msg="up, and ready"'],
  ["logfmt", 'level=info caller=a.go:7 ts=«2024-05-01T06:00:01.456Z» msg="up"', "456"],
  ["logcat", "«05-01 08:00:01.456»  1702  2395 D WindowManager: drawn", "456"],
  ["logcat -v time", "«05-01 08:00:01.456» D/WindowManager( 1702): drawn", "456"],
  ["colours", "\x1b[2m«2024-05-01T06:00:01.456Z»\x1b[0m \x1b[32m INFO\x1b[0m up", "456"],
  ["Chrome", "[7704:3188:«0501/080001.456»:ERROR:main.cc(7)] refused", "456"],
  ["Samba", "[«2024/05/01 08:00:01.123456»,  0] smbd/server.c:7(main)", "123456"],
  ["Chinese brackets", "【«2024-05-01 08:00:01»】 INFO ready"],
  ["Ruby", "I, [«2024-05-01T08:00:01.123456» #7]  INFO -- : up", "123456"],
  ["PHP", "[«01-May-2024 02:00:01 America/New_York»] PHP Warning:  no file"],
  ["Squid", "«1714543201.456»    344 192.0.2.7 TCP_MISS/200 7 GET http://a.example/", "456"],
];

test.each(LINES)("%s", async (_, marked, fraction = "000", zone = OPTIONS.zone) => {
  const value = `2024-05-01T06:00:01.${fraction}Z`;
  const line = marked.replace(/[«»]/g, "");
  const trace = "\tat run (job.js:4) since 2019-02-02 10:00:00";
  const options = { ...OPTIONS, zone };
  const { results, report } = await resultsOf([line, line, trace, line], options);
  expect(results).toEqual([value, value, `${value} continued`, value]);
  expect([report.settings.type, ...report.warnings]).toEqual(["log"]);
  const { text } = await rewrite(toText([line, line]), { ...options, replace: true });
  expect(text).toBe(toText(Array(2).fill(marked.replace(/«.*»/, value))));
});

test("the comments of IIS get no value, and are not counted, wherever they are", async () => {
  const comments = ["#Date: 2024-05-01 00:00:00", "#Fields: date time cs-method cs(User-Agent)"];
  const row = "2024-05-01 08:00:01 GET Mozilla/5.0+(KHTML,+like+Gecko)";
  const { results, report } = await resultsOf([...comments, row, ...comments, row], {
    zone: "UTC",
  });
  const value = "2024-05-01T08:00:01.000Z";
  expect(results).toEqual(["", "", value, "", "", value]);
  expect(report).toMatchObject({ rows: 2, invalid: 0, warnings: [] });
});
