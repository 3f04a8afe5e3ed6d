SwaggerUIBundle({
  url: "/openapi.json",
  dom_id: "#reference",
  deepLinking: true,
  tryItOutEnabled: true,
  // The default sends the contract's address to a validator elsewhere.
  validatorUrl: null,
});
