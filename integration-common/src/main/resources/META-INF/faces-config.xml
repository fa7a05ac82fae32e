<?xml version="1.0" encoding="UTF-8"?>
<faces-config xmlns="https://jakarta.ee/xml/ns/jakartaee" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
              xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-facesconfig_4_0.xsd"
              version="4.0" metadata-complete="true">
  <name>graft</name>
  <application>
    <view-handler>dev.graft.internal.faces.ConversationViewHandler</view-handler>
  </application>
</faces-config>
