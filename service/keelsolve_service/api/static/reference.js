SwaggerUIBundle({
  url: "/openapi.json",
  dom_id: "#reference",
  deepLinking: true,
  tryItOutEnabled: true,
  // Unfolding every schema at once takes seconds.
  defaultModelsExpandDepth: 0,
  // The default sends the contract's address to a validator elsewhere.
  validatorUrl: null,
});
