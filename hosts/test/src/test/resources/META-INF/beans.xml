<beans xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0">
  <alternatives>
    <class>shop.SummerPrices</class>
  </alternatives>
</beans>
