// What a page may have to say when its words, which come from the service, have not come.

export const FIRST_WORDS = {
  en: {
    "service.silent": "The service did not answer. Check that it is running, and try again.",
    "service.status": "The service answered with status {status}.",
    "service.no_start": "The page could not start. {reason}",
    "key.label": "API key",
    "key.needed": "This service needs an API key.",
    "key.unknown": "That API key is not known.",
    "key.letters": "A key has only ASCII letters, digits and signs.",
    "key.use": "Use this key",
  },
  id: {
    "service.silent": "Layanan tidak menjawab. Pastikan layanan berjalan, lalu coba lagi.",
    "service.status": "Layanan menjawab dengan status {status}.",
    "service.no_start": "Halaman tidak dapat dimulai. {reason}",
    "key.label": "Kunci API",
    "key.needed": "Layanan ini memerlukan kunci API.",
    "key.unknown": "Kunci API itu tidak dikenal.",
    "key.letters": "Kunci hanya berisi huruf, angka, dan tanda ASCII.",
    "key.use": "Pakai kunci ini",
  },
};
