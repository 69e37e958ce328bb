import { geoNaturalEarth1, geoPath } from 'd3-geo';
import codes from 'i18n-iso-countries/codes.json';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlas from 'world-atlas/countries-110m.json';

export const WIDTH = 800;
export const HEIGHT = 380;

const byNumber = new Map(codes.map(([letters, , number]) => [number, letters]));
/** The atlas draws these without an ISO number. Place databases file them under these codes. */
const byName = new Map([
  ['Kosovo', 'XK'],
  ['N. Cyprus', 'CY'],
  ['Somaliland', 'SO'],
]);

const world = atlas as unknown as Topology<{ countries: GeometryCollection<{ name: string }> }>;
const features = feature(world, world.objects.countries).features.filter(
  ({ properties }) => properties.name !== 'Antarctica',
);
const draw = geoPath(
  geoNaturalEarth1().fitSize([WIDTH, HEIGHT], { type: 'FeatureCollection', features }),
);

/** An SVG path for each country, by its two-letter code. */
export const outlines = new Map<string, string>();
for (const country of features) {
  const { name } = country.properties;
  const code = byNumber.get(String(country.id)) ?? byName.get(name) ?? name;
  outlines.set(code, (outlines.get(code) ?? '') + (draw(country) ?? ''));
}
