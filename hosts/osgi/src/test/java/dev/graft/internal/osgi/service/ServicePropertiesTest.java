package dev.graft.internal.osgi.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServicePropertiesTest {
    private static Map<String, Object> read(String... declared) {
        return ServiceProperties.read(List.of(declared), "shop.Polish");
    }

    @Test
    void aValueIsTextUnlessItNamesItsTypeOrIsTheRank() {
        assertThat(read(
                        "url=a:b=c",
                        " empty = ",
                        "n:Long=7",
                        "x : Double=0.5",
                        "on:Boolean=TRUE",
                        "service.ranking=-3"))
                .isEqualTo(Map.of("url", "a:b=c", "empty", "", "n", 7L, "x", 0.5, "on", true, "service.ranking", -3));
    }

    @Test
    void aNameThatIsRepeatedInAnyCaseGivesOneArrayOfItsType() {
        Map<String, Object> properties = read("port:Integer=80", "PORT:Integer=443");

        assertThat(properties).containsOnlyKeys("port");
        assertThat((Integer[]) properties.get("port")).containsExactly(80, 443);
    }

    @ParameterizedTest
    @CsvSource({
        "lang, has no value",
        "=pl, has no name",
        "objectClass=x, is one that the framework sets",
        "n:Integer=many, is no Integer",
        "on:Boolean=yes, is neither true nor false",
        "n:Date=1, has an unknown type",
        "service.ranking=high, is no Integer",
        "service.ranking:String=1, has to be one Integer",
        "first:Long=2, has another type"
    })
    void aWrongOneIsNamedWithItsBean(String wrong, String why) {
        assertThatThrownBy(() -> read("first=1", wrong))
                .hasMessageStartingWith("shop.Polish: Its property \"" + wrong + "\" " + why);
    }
}
