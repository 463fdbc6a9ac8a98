// Starts Swagger UI on the server's OpenAPI document.
import { apiKey } from "../api/client";
import { isDark } from "../shell/theme";

declare function SwaggerUIBundle(settings: object): { preauthorizeApiKey(scheme: string, key: string): void };

document.documentElement.classList.toggle("dark-mode", isDark());

const explorer = SwaggerUIBundle({
  url: new URL("../openapi.json", location.href).href,
  dom_id: "#explorer",
  deepLinking: true,
  tryItOutEnabled: true,
  defaultModelsExpandDepth: 0,
  // By default it would send the document's address to a public validator.
  validatorUrl: null,
  onComplete: () => apiKey.get() && explorer.preauthorizeApiKey("key", apiKey.get()),
});
