import { saveFile } from '$lib/save-file';

const SCALE = 2;
const PADDING = 24;
const TITLE_HEIGHT = 32;

/**
 * Saves a chart as a PNG, as it stands. The page's policy lets no SVG load as an image, so the
 * paths, texts and legend entries are painted again on a canvas.
 */
export function saveImage(chart: HTMLElement, title: string, name: string): void {
  const frame = chart.getBoundingClientRect();
  const canvas = document.createElement('canvas');
  canvas.width = (frame.width + 2 * PADDING) * SCALE;
  canvas.height = (frame.height + 2 * PADDING + TITLE_HEIGHT) * SCALE;
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('This browser cannot draw images.');

  const { backgroundColor, color, fontFamily } = getComputedStyle(chart);
  pen.fillStyle = backgroundColor;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(SCALE, SCALE);
  pen.translate(PADDING, PADDING);
  pen.textBaseline = 'middle';
  pen.lineCap = pen.lineJoin = 'round';
  pen.font = `620 16px ${fontFamily}`;
  pen.fillStyle = color;
  pen.fillText(title, 0, 8, frame.width);
  pen.translate(-frame.left, TITLE_HEIGHT - frame.top);

  for (const part of chart.querySelectorAll('path, text, li span')) {
    const style = getComputedStyle(part);
    pen.save();
    pen.globalAlpha = Number(style.opacity);
    if (part instanceof SVGPathElement) paintPath(pen, part, style);
    else {
      const { left, top, height } = part.getBoundingClientRect();
      pen.font = `${style.fontWeight} ${style.fontSize} ${fontFamily}`;
      pen.fillStyle = part instanceof SVGElement ? style.fill : style.color;
      pen.fillText(part.textContent.trim(), left, top + height / 2);
    }
    pen.restore();
  }
  canvas.toBlob((image) => image && saveFile(name, image));
}

function paintPath(
  pen: CanvasRenderingContext2D,
  part: SVGPathElement,
  style: CSSStyleDeclaration,
) {
  const path = new Path2D(part.getAttribute('d') ?? '');
  const origin = part.getScreenCTM();
  pen.translate(origin?.e ?? 0, origin?.f ?? 0);
  if (style.fill !== 'none') {
    pen.fillStyle = style.fill;
    pen.fill(path);
  }
  if (style.stroke !== 'none') {
    pen.strokeStyle = style.stroke;
    pen.lineWidth = parseFloat(style.strokeWidth);
    pen.setLineDash(style.strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? []);
    pen.stroke(path);
  }
}
