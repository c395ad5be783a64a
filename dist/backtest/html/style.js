/** The series' colours follow Okabe and Ito's palette, which colour-blind readers can tell apart. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --text: #1a2029; --quiet: #59636f; --line: #e1e5ea; --warning: #8a4600;
  --pass: #8cc4ea; --stop0: #c9500a; --stop1: #e6b000; --stop2: #00795a; --stop3: #cc79a7; --rest: #7b8591;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #0f1318; --card: #181d25; --text: #e7ebf0; --quiet: #9ca7b4; --line: #2c343f; --warning: #f2bd6b;
    --pass: #2f74a8; --stop0: #f58238; --stop1: #f0e442; --stop2: #2fc49b; --stop3: #e3a6ca; --rest: #8b95a1;
  }
}
* { box-sizing: border-box; print-color-adjust: exact; }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
main { max-width: 1120px; margin: auto; padding: 28px 24px; display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; }
h1, h2, h3, p, ul, dl, dd, figure { margin: 0; padding: 0; }
h1 { font-size: 26px; letter-spacing: -0.01em; }
h2 { font-size: 18px; margin-bottom: 2px; }
h3 { font-size: 14px; margin-top: 14px; }
h3 code { font-size: 14px; }
ul { list-style: none; }
a { color: var(--warning); }
code { font: 13px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; font-weight: inherit; }
small, .note, .quiet, dt, dd, th, figcaption { color: var(--quiet); }
small, .note, dt, dd, th, figcaption, .legend { font-size: 13px; font-weight: 400; }
small { margin-left: 6px; }
b, figcaption code { color: var(--text); }
section, .tiles > div { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 18px 20px; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 12px; }
.tiles > div { padding: 14px 16px; }
.tiles b { display: block; font-size: 26px; line-height: 1.3; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); gap: 10px 40px; }
figure { min-width: 0; break-inside: avoid; }
.scroll { overflow-x: auto; margin-top: 10px; }
.scroll + .note { margin-top: 10px; }
table { width: 100%; border-collapse: collapse; font-size: 14px; }
th, td { text-align: left; padding: 6px 10px; }
th { white-space: nowrap; }
td { border-top: 1px solid var(--line); }
td:not(.number) { min-width: 6.5em; }
tr > :first-child { padding-left: 0; }
tr > :last-child { padding-right: 0; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; width: 1%; }
.tag { font-size: 12px; color: var(--quiet); border: 1px solid; border-radius: 9px; padding: 0 7px; white-space: nowrap; }
.warning { color: var(--warning); }
.legend { display: flex; flex-wrap: wrap; gap: 2px 18px; margin-top: 6px; }
.action { display: inline-flex; align-items: baseline; }
.action > span { width: max-content; max-width: min(16em, 22vw); }
.key { display: inline-block; flex: none; width: 10px; height: 10px; border-radius: 2px; margin-right: 6px; background: currentColor; }
.pass { color: var(--pass); } .rest { color: var(--rest); }
.stop0 { color: var(--stop0); } .stop1 { color: var(--stop1); } .stop2 { color: var(--stop2); } .stop3 { color: var(--stop3); }
path, rect { fill: currentColor; }
.chart { padding: 16px 8px 26px 44px; }
figure .chart { padding-top: 28px; }
.chart > svg { display: block; overflow: visible; }
text { fill: var(--quiet); font-size: 12px; }
text.limit { fill: var(--text); font-weight: 600; }
line.grid { stroke: var(--line); }
line.axis { stroke: var(--quiet); }
line.limit { stroke: var(--text); stroke-width: 1.5; }
line.shadow { stroke-dasharray: 4 3; }
.tip { opacity: 0; }
.tip:hover { opacity: 0.15; }
.spark { display: block; width: 220px; height: 22px; border-bottom: 1px solid var(--line); }
.share { width: 70px; height: 8px; margin-left: 10px; background: var(--line); border-radius: 2px; }
@media (max-width: 860px) {
  .spark { width: 90px; }
  .share { display: none; }
}
@media (max-width: 640px) {
  main { padding: 16px 10px; }
  section { padding: 14px 12px; }
  th, td { padding: 6px 4px; font-size: 12px; }
  td:not(.number) { min-width: 5.5em; }
  td code { font-size: 12px; }
  .extra { display: none; }
}
`;
