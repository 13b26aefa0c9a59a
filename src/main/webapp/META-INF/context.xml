<?xml version="1.0" encoding="UTF-8"?>
<!-- Sitekeep has no JSP and no WebSocket, so Tomcat need not set them up or search the libraries for them. -->
<Context containerSciFilter="org\.apache\.(jasper|tomcat\.websocket)\..*">
  <JarScanner scanClassPath="false" scanManifest="false"/>
</Context>
