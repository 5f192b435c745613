import { createApp } from 'vue'
import '@styles/page.css'
import App from './App.vue'

createApp(App).mount('#app')
