import { element } from "./dom.ts";
/** The marks' titles as one tooltip that stays within its chart, and that pointer, finger and arrow keys all reach. */
export function addTips(holder: HTMLElement): void {
  const marks = [...holder.querySelectorAll("svg[aria-label] title")].map((title) => {
    const mark = { node: title.parentElement as Element, text: title.textContent ?? "" };
    title.remove();
    return mark;
  });
  const chart = marks[0]?.node.closest("svg");
  if (!chart) return;
  const tip = element("div", { class: "tip", role: "status" });
  const ring = element("div", { class: "ring", hidden: "" });
  let placed: { x: number; y: number; text: string }[] | undefined;
  const places = (): NonNullable<typeof placed> => {
    const frame = holder.getBoundingClientRect();
    placed ??= marks
      .map(({ node, text }) => {
        const { left, top, width, height } = node.getBoundingClientRect();
        return { x: left + width / 2 - frame.left, y: top + height / 2 - frame.top, text };
      })
      .sort((a, b) => a.x - b.x || a.y - b.y);
    return placed;
  };
  let shown = -1;
  const show = (index: number): void => {
    const { x = 0, y = 0, text = "" } = places()[index] ?? {};
    [shown, tip.textContent, ring.hidden] = [index, text, text === ""];
    const left = Math.max(0, Math.min(x - tip.offsetWidth / 2, holder.clientWidth - tip.offsetWidth));
    tip.style.translate = `${left}px ${y > tip.offsetHeight + 12 ? y - tip.offsetHeight - 12 : y + 12}px`;
    ring.style.translate = `${x}px ${y}px`;
  };
  const point = ({ clientX, clientY }: PointerEvent): void => {
    const { left, top } = holder.getBoundingClientRect();
    const distances = places().map(({ x, y }) => Math.hypot(x + left - clientX, y + top - clientY));
    const nearest = distances.reduce((best, distance, k) => (distance < distances[best] ? k : best), 0);
    show(distances[nearest] < 60 ? nearest : -1);
  };
  chart.setAttribute("tabindex", "0");
  chart.setAttribute("aria-keyshortcuts", "ArrowLeft ArrowRight");
  chart.addEventListener("pointermove", point);
  chart.addEventListener("pointerdown", point);
  chart.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && show(-1));
  chart.addEventListener("focus", () => shown < 0 && show(0));
  chart.addEventListener("blur", () => show(-1));
  chart.addEventListener("keydown", (event) => {
    const last = marks.length - 1;
    const next = {
      ArrowRight: Math.min(last, shown + 1),
      ArrowLeft: Math.max(0, shown - 1),
      Home: 0,
      End: last,
      Escape: -1,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    show(next);
  });
  holder.append(ring, tip);
}
