<script setup lang="ts">
defineProps<{ fault?: string; warnings?: string[] }>()
</script>

<template>
  <p v-if="fault" class="notice error" role="alert">{{ fault }}</p>
  <p v-else-if="warnings?.length" class="notice" role="status">{{ warnings.join(' ') }}</p>
</template>
