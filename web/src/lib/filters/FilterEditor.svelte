<script lang="ts">
  import type { Problem } from '$lib/api/mutate';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Field from '$lib/ui/Field.svelte';
  import Form from '$lib/ui/Form.svelte';
  import { allowed, asChoices, plain } from '$lib/view/catalogue';
  import type { View } from '$lib/view/view';
  import { untrack } from 'svelte';
  import { setConditions } from './actions';
  import { inputOf, type Condition } from './conditions';
  import { ANY, literal } from './match';
  import { storedValue } from './stored-value';
  import Suggestions from './Suggestions.svelte';

  let { view, onclose }: { view: View; onclose: () => void } = $props();

  const filters = $derived(
    allowed(view.catalogue.filters).filter(({ choices }) => choices?.length !== 0),
  );
  const blank = { operator: 'is', text: '', end: 'ENTRY', min: '', max: '' };
  let key = $state(untrack(() => filters[0]?.key ?? ''));
  let draft = $state({ ...blank });

  const filter = $derived(filters.find((each) => each.key === key));
  const [dimension] = $derived(view.catalogue.dimensions.filter((each) => each.key === key));
  const isExcluded = $derived(draft.operator.startsWith('!'));
  const isPrefix = $derived(draft.operator.endsWith('starts'));
  const operators = $derived([
    { value: 'is', label: filter?.kind === 'INCLUSION' ? 'only these' : 'is' },
    { value: '!is', label: filter?.kind === 'INCLUSION' ? 'leave these out' : 'is not' },
    ...(filter?.kind === 'MATCH'
      ? [
          { value: 'starts', label: 'starts with' },
          { value: '!starts', label: 'does not start with' },
        ]
      : []),
  ]);
  const ends = [
    { value: 'ENTRY', label: 'Entries' },
    { value: 'EXIT', label: 'Exits' },
  ];
  const text = $derived(storedValue(key, draft.text.trim()));
  const typed = $derived({
    MATCH: literal(text) + (isPrefix ? ANY : ''),
    ID: draft.text.trim(),
    INCLUSION: 'ONLY',
    ENTRY_OR_EXIT: draft.end,
    SECONDS_RANGE: `${draft.min.trim()}-${draft.max.trim()}`,
  });

  function chooseFilter(chosen: string) {
    key = chosen;
    draft = { ...blank, text: filter?.choices?.[0]?.value ?? '' };
  }

  function add(condition: Condition, close: () => void): Problem[] {
    if (inputOf(condition) === undefined) {
      return condition.filter.kind === 'SECONDS_RANGE'
        ? [
            {
              field: ['min'],
              message: 'Give whole seconds for one end or both, the smaller first.',
            },
          ]
        : [{ field: ['text'], message: 'Give a value.' }];
    }
    const isKept = (old: Condition) => old.filter.key !== key || old.filter.kind === 'MATCH';
    setConditions([...view.conditions.filter(isKept), condition]);
    close();
    return [];
  }
</script>

<Dialog title="Add a filter" {onclose}>
  {#snippet children(close)}
    {#if filter}
      <Form
        action="Add filter"
        submit={() =>
          Promise.resolve(add({ filter, value: typed[filter.kind], isExcluded }, close))}
      >
        <Field
          name="key"
          label="Filter by"
          options={asChoices(filters)}
          hint={key.endsWith('Code')
            ? 'By its name or its two-letter code.'
            : plain(filter.description)}
          bind:value={() => key, chooseFilter}
        />
        <Field name="operator" label="Condition" options={operators} bind:value={draft.operator} />
        {#if filter.kind === 'ENTRY_OR_EXIT'}
          <Field name="end" label="Value" options={ends} bind:value={draft.end} />
        {:else if filter.choices}
          <Field name="text" label="Value" options={filter.choices} bind:value={draft.text} />
        {:else if filter.kind === 'SECONDS_RANGE'}
          <Field name="min" label="At least (seconds)" inputmode="numeric" bind:value={draft.min} />
          <Field name="max" label="At most (seconds)" inputmode="numeric" bind:value={draft.max} />
        {:else if filter.kind !== 'INCLUSION'}
          <Field name="text" label="Value" autocomplete="off" required bind:value={draft.text} />
          {#if dimension}
            {#key key}
              <Suggestions
                {view}
                {dimension}
                search={text}
                onchoose={(match) =>
                  add(
                    match === null
                      ? { filter, value: ANY, isExcluded: !isExcluded }
                      : { filter, value: match + (isPrefix ? ANY : ''), isExcluded },
                    close,
                  )}
              />
            {/key}
          {/if}
        {/if}
      </Form>
    {/if}
  {/snippet}
</Dialog>
