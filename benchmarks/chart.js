const rowHeight = 24;
const top = 44;
const left = 100;
const plotWidth = 480;

/** An SVG with one bar for the VM's speed on each workload. */
export const chartOf = (workloads) => {
  const speeds = workloads
    .map(({ name, quickjs, bytecode }) => ({ name, speed: quickjs / bytecode }))
    .toSorted((first, second) => second.speed - first.speed);
  const across = (speed) => Math.round((speed / Math.max(speeds[0].speed, 1)) * plotWidth);
  const bottom = top + speeds.length * rowHeight;
  const bars = speeds.map(({ name, speed }, index) => {
    const y = top + index * rowHeight;
    return `<text x="${left - 8}" y="${y + 14}" text-anchor="end">${name}</text>
<rect x="${left}" y="${y}" width="${across(speed)}" height="18" fill="#2b7bba"/>
<text x="${left + Math.max(across(speed), across(1)) + 6}" y="${y + 14}">${speed.toFixed(2)}</text>`;
  });
  const peerLine = left + across(1);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 ${bottom + 28}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
<text x="${left}" y="24" font-weight="bold">Speed of the bytecode VM (longer is faster)</text>
${bars.join("\n")}
<line x1="${peerLine}" x2="${peerLine}" y1="${top - 6}" y2="${bottom}" stroke="#222" stroke-dasharray="4 3"/>
<text x="${peerLine}" y="${bottom + 16}" text-anchor="middle">quickjs-emscripten = 1</text>
</svg>
`;
};
