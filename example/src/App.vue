<template>
  <main>
    <img src="@assets/mark.svg" alt="" width="84" height="84">
    <h1>{{ today }}</h1>
    <ProgressRing :share="0.7" />
    <p>Move <code>ProgressRing.vue</code> to another folder under <code>src/components</code>. No import changes.</p>
  </main>
</template>

<script setup>
import ProgressRing from '@components:ProgressRing'
import { formatDate } from '@utils/date'

const today = formatDate(new Date())
</script>
