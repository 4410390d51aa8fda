# yaml-language-server: $schema=./routes.schema.json
#
# Try it with: shallot serve routes.example.yaml
# It needs no other file. The lines that name code are comments: write the modules, then take the marks off.

enableDocs: true # GET /docs lists the routes; turn it off in production

enableWAF: true
waf:
  blockSqlInjection: true
  blockXss: true
  blockPathTraversal: true
  rateLimit:
    enabled: true
    maxRequests: 100
    windowSeconds: 60
  # logPath: storage/waf.log
  # customRules:
  #   - file: security/rules.js
  #     class: Rules
  #     method: isScraper
# middleware:
#   - middleware/log.js

x-cached: &cached
  method: GET
  headers:
    Cache-Control: max-age=60

routes:
  - method: GET
    path: /
    name: home
    response: Welcome to the Café Bookshop

  - <<: *cached
    path: /hours
    response:
      opens: "09:00"
      days: [Tuesday, Saturday]

  - method: [POST, PUT]
    path: /newsletter
    status: 202
    response: You are on the list

  - method: GET
    path: /titles/{id}
    redirect: /api/v1/books/{id}
    status: 301

  # - method: GET
  #   path: /search
  #   handler: handlers/books.js#search

groups:
  - prefix: /api/v1
    name: api.
    # namespace: controllers
    # middleware: middleware/Auth@handle
    routes:
      - <<: *cached
        path: /books/{id}
        name: book
        constraints:
          id: int
        response: { title: Middlemarch, inStock: true }

      - method: GET
        path: /orders/{number}
        constraints:
          number: '\d{4,10}'
        response: { state: shipped }

      # - method: POST
      #   path: /orders
      #   status: 201
      #   handler: OrderController@store
