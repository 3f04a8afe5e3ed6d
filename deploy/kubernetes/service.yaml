apiVersion: v1
kind: Service
metadata:
  name: keelsolve
  labels: {app.kubernetes.io/name: keelsolve}
spec:
  selector: {app.kubernetes.io/name: keelsolve}
  ports:
    - {name: http, port: 80, targetPort: http}
