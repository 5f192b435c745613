<template>
  <svg viewBox="0 0 40 40" width="120" role="img" :aria-label="`${share * 100}%`">
    <circle cx="20" cy="20" r="16" fill="none" stroke="#3fb27f" stroke-width="5" pathLength="1" :stroke-dasharray="`${share} 1`" />
  </svg>
</template>

<script setup>
defineProps({ share: { type: Number, required: true } })
</script>
