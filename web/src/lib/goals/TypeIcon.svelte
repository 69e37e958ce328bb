<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import File from '@lucide/svelte/icons/file';
  import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
  import Target from '@lucide/svelte/icons/target';
  import Webhook from '@lucide/svelte/icons/webhook';
  import Zap from '@lucide/svelte/icons/zap';

  let { type }: { type: string | null | undefined } = $props();

  const icons = new Map([
    ['CLICKS', MousePointerClick],
    ['VIEWS', Eye],
    ['VISITS', File],
    ['HOOK', Webhook],
    ['EVENT', Zap],
  ]);
  const Icon = $derived(icons.get(type ?? '') ?? Target);
</script>

<Icon size={18} color="var(--accent)" />
