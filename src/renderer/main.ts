import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { useAppStore } from './stores/app'
import './style.css'

const app = createApp(App).use(createPinia())
app.config.errorHandler = (error) => useAppStore().report(error)
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault()
  useAppStore().report(event.reason)
})
app.mount('#app')
