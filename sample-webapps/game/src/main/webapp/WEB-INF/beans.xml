<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0">
  <!-- Take this out of its comment for an opponent that always shows rock.
  <alternatives><class>dev.graft.sample.game.Stubborn</class></alternatives>
  -->
</beans>
