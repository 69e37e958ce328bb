<script lang="ts">
  interface Props {
    name: string;
    label: string;
    hint?: string;
    checked: boolean;
  }

  let { name, label, hint, checked = $bindable() }: Props = $props();
  const id = $props.id();
</script>

<div>
  <label for={id}>{label}</label>
  <input
    {id}
    {name}
    type="checkbox"
    role="switch"
    aria-describedby={hint && `${id}-hint`}
    bind:checked
  />
  {#if hint}<p id="{id}-hint">{hint}</p>{/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    column-gap: var(--space-5);
  }
  label {
    font-weight: 600;
    cursor: pointer;
  }
  p {
    color: var(--muted);
    font-size: 0.8125rem;
  }
  input {
    grid-area: 1 / 2 / span 2;
    width: 2.5rem;
    height: 1.5rem;
    margin: 0;
    border-radius: 1rem;
    background: radial-gradient(circle, var(--surface) 0.53rem, #0000 0.57rem) left / 1.5rem
      no-repeat var(--faint);
    appearance: none;
    cursor: pointer;
    transition: background 120ms;
  }
  input:checked {
    background-color: var(--accent);
    background-position: right;
  }
  @media (forced-colors: active) {
    input {
      appearance: auto;
    }
  }
</style>
