<!DOCTYPE suite SYSTEM "https://testng.org/testng-1.0.dtd">
<suite name="TCK" verbose="0" configfailurepolicy="continue">
  <test name="TCK">
    <packages>
      <package name="org.jboss.cdi.tck.tests.*"/>
      <package name="org.jboss.cdi.tck.interceptors.tests.*"/>
      <package name="org.hibernate.beanvalidation.tck.tests.integration.*"/>
    </packages>
    <classes>
      <class name="dev.graft.tck.InjectionTck"/>
      <class name="dev.graft.tck.SeTck"/>
    </classes>
  </test>
</suite>
