export function formatDate(date) {
  return date.toLocaleDateString('en', { dateStyle: 'full' })
}
