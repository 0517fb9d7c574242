port: 80
port: 8080
hosts:
  web: 1
  web: 2
