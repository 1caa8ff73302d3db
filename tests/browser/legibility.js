// Finds text that cannot be read, in the page's elements and on its canvases. Both functions run in the page.

/** Makes each canvas keep what was last drawn on it, in CSS pixels, as `canvas.drawn`. */
export function recordCanvases() {
  const prototype = CanvasRenderingContext2D.prototype;
  const after = (name, note) => {
    const original = prototype[name];
    prototype[name] = function (...given) {
      const place = (x, y) => {
        const point = this.getTransform().transformPoint({ x, y });
        return [point.x / devicePixelRatio, point.y / devicePixelRatio];
      };
      if (name === "setTransform") this.canvas.drawn = { texts: [], lines: [], dots: [] };
      if (this.canvas.drawn) note(this, this.canvas.drawn, place, ...given);
      return original.apply(this, given);
    };
  };
  after("setTransform", () => {});
  after("beginPath", (context) => (context.path = []));
  for (const name of ["moveTo", "lineTo"]) after(name, (context, _, place, x, y) => context.path.push(place(x, y)));
  after("stroke", (context, drawn) => drawn.lines.push({ points: context.path, colour: context.strokeStyle }));
  after("arc", (context, drawn, place, x, y) => drawn.dots.push({ at: place(x, y), colour: context.fillStyle }));
  after("fillText", (context, drawn, place, text, x, y) => {
    const ink = context.measureText(text);
    const [left, top] = place(x - ink.actualBoundingBoxLeft, y - ink.actualBoundingBoxAscent);
    const [right, bottom] = place(x + ink.actualBoundingBoxRight, y + ink.actualBoundingBoxDescent);
    if (text.trim()) drawn.texts.push({ text, left, top, right, bottom, isBold: context.font.includes("bold") });
  });
}

/** A sentence for each piece of text that is cut off or covered. With `everyName`, no line may touch any bold label. */
export function illegible({ everyName } = {}) {
  const faults = [];
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const findOverlaps = (texts) =>
    texts.forEach((a, index) => texts.slice(0, index).filter((b) => overlap(a, b)).forEach((b) => faults.push(`"${a.text}" overlaps "${b.text}"`)));

  /** A list that is meant to scroll may hide its end, and so may a table with no room to wrap into. */
  const mayScroll = (box, sideways) => {
    if (box.matches(".grid, .sheet")) return true;
    if (!sideways) return box.matches(".long .scroller, .items, dialog");
    return box.matches(".scroller") && (innerWidth < 600 || box.querySelector("tr")?.cells.length > 8);
  };
  /** The part of a piece of text that shows. */
  const clip = (piece, element) => {
    for (let box = element; box !== document.body; box = box.parentElement) {
      if (getComputedStyle(box).overflow === "visible") continue;
      const edge = box.getBoundingClientRect();
      const isCutAcross = piece.left < edge.left - 1 || piece.right > edge.right + 1;
      const isCutDown = piece.top < edge.top - 1 || piece.bottom > edge.bottom + 1;
      if ((isCutAcross && !mayScroll(box, true)) || (isCutDown && !mayScroll(box, false))) faults.push(`"${piece.text}" is cut off`);
      piece = { ...piece, left: Math.max(piece.left, edge.left), right: Math.min(piece.right, edge.right), top: Math.max(piece.top, edge.top), bottom: Math.min(piece.bottom, edge.bottom) };
      if (piece.left >= piece.right || piece.top >= piece.bottom) return [];
    }
    if (piece.left < -1 || piece.right > innerWidth + 1) faults.push(`"${piece.text}" is off the screen`);
    return [piece];
  };
  const piecesOf = (node) => {
    const range = new Range();
    range.selectNodeContents(node);
    const cell = node.parentElement.closest("th, td, button")?.getBoundingClientRect();
    return [...range.getClientRects()].flatMap(({ left, right, top, bottom, height }) => {
      const text = node.data.trim().slice(0, 40);
      if (cell && (left < cell.left - 1 || right > cell.right + 1)) faults.push(`"${text}" spills out of its box`);
      // A line's box is taller than its letters.
      return clip({ text, left, right, top: top + 0.2 * height, bottom: bottom - 0.2 * height }, node.parentElement);
    });
  };

  const layer = document.querySelector("dialog, .items") ?? document.body;
  const walker = document.createTreeWalker(layer, NodeFilter.SHOW_TEXT);
  const pieces = [];
  while (walker.nextNode()) {
    const node = walker.currentNode;
    const isShown = node.data.trim() && node.parentElement.checkVisibility() && !node.parentElement.closest(".unseen, .toast, .tip, math, select, textarea");
    if (isShown) pieces.push(...piecesOf(node));
  }
  findOverlaps(pieces);

  // A name may end in an ellipsis if its tip gives it whole. A number may not.
  for (const input of layer.querySelectorAll("input:not([type])")) {
    const isExcused = input.matches(".name") && input.title === input.value;
    if (input.scrollWidth > input.clientWidth + 1 && !isExcused) faults.push(`"${input.value}" is cut off in its box`);
  }

  const crosses = ({ points }, box) =>
    points.slice(1).some(([x, y], index) => {
      const [fromX, fromY] = points[index];
      const steps = Math.ceil(Math.hypot(x - fromX, y - fromY)) + 1;
      const along = Array.from({ length: steps + 1 }, (_, step) => [fromX + ((x - fromX) * step) / steps, fromY + ((y - fromY) * step) / steps]);
      return along.some(([x, y]) => x > box.left - 1 && x < box.right + 1 && y > box.top - 1 && y < box.bottom + 1);
    });
  for (const { drawn, clientWidth, clientHeight } of [...layer.querySelectorAll("canvas")].filter((canvas) => canvas.checkVisibility())) {
    findOverlaps(drawn.texts);
    const solidLines = drawn.lines.filter((line) => line.colour.startsWith("#"));
    for (const box of drawn.texts) {
      if (box.left < -1 || box.top < -1 || box.right > clientWidth + 1 || box.bottom > clientHeight + 1) faults.push(`"${box.text}" is cut off in its chart`);
      const isName = ["Preannounced", "Contingent"].includes(box.text) || (everyName && box.isBold);
      if (isName && solidLines.some((line) => crosses(line, box))) faults.push(`"${box.text}" touches a line`);
    }
  }
  return [...new Set(faults)];
}
