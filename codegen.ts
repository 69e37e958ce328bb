import type { CodegenConfig } from '@graphql-codegen/cli';

const scalars = {
  Count: 'number',
  Date: 'string',
  DateTime: 'string',
  Decimal: 'string',
  JSON: 'unknown',
  Match: 'string',
};

const typesFor = (folder: string, config: object): CodegenConfig['generates'][string] => ({
  documents: [`${folder}/**/*.ts`, '!**/generated/**'],
  preset: 'client',
  presetConfig: { fragmentMasking: false },
  config: {
    // Strings are a fraction of the size of parsed documents, and urql takes either.
    documentMode: 'string',
    enumsAsTypes: true,
    useTypeImports: true,
    strictScalars: true,
    ...config,
  },
});

export default {
  schema: 'schema.graphql',
  generates: {
    'web/src/lib/generated/': typesFor('web/src', { scalars }),
    'clients/sdk/generated/': typesFor('clients/sdk', {
      emitLegacyCommonJSImports: false,
      importExtension: '.ts',
      scalars: {
        ...scalars,
        DateTime: { input: 'string | Date', output: 'string' },
        Decimal: { input: 'string | number', output: 'string' },
      },
    }),
  },
} satisfies CodegenConfig;
