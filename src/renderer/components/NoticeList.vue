<script setup lang="ts">
defineProps<{ fault?: string; warnings?: string[] }>()
</script>

<template>
  <p v-if="fault" class="notice error" role="alert">{{ fault }}</p>
  <div v-else-if="warnings?.length" class="notice" role="status" :tabindex="warnings.length > 2 ? 0 : undefined">
    <p v-for="warning in warnings" :key="warning">{{ warning }}</p>
  </div>
</template>

<style scoped>
div {
  max-height: 18vh;
  overflow-y: auto;
}
</style>
