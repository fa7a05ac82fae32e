package dev.graft.internal.persistence.datasource;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "jdbc:postgresql://db/shop?password=a%26b | jdbc:postgresql://db/shop | a&b",
                "jdbc:postgresql://db/shop?password=100%&ssl=true | jdbc:postgresql://db/shop?ssl=true | 100%",
                "jdbc:postgresql://db/shop?user=ada&password=x&ssl=true | jdbc:postgresql://db/shop?user=ada&ssl=true | x",
                "jdbc:h2:mem:shop;PASSWORD=x;MODE=MySQL | jdbc:h2:mem:shop;MODE=MySQL | x",
                "jdbc:sqlserver://db;password={a;b}}c};encrypt=true | jdbc:sqlserver://db;encrypt=true | a;b}c"
            })
    void aPasswordMovesFromTheUrlToTheProperties(String given, String url, String password) {
        assertThat(Database.of("", given, Map.of())).isEqualTo(new Database("", url, Map.of("password", password)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "jdbc:mysql://ada:s3cret@db:3306/shop | jdbc:mysql://***@db:3306/shop",
                "jdbc:oracle:thin:ada/s3cret@//db:1521/shop | jdbc:oracle:thin:***@//db:1521/shop",
                "jdbc:postgresql://db:5432/shop?sslpassword=s3cret | jdbc:postgresql://db:5432/shop",
                "jdbc:mysql://ada:s3cret?x@db/shop | jdbc:mysql:***",
                "jdbc:oracle:thin:ada/\"s3cret;x\"@db:1521/shop | jdbc:oracle:***",
                "jdbc:sqlserver://db:1433;user=ada@corp;password=s3cret | jdbc:sqlserver://db:1433",
                "jdbc:db2://db/shop:apiKey=s3cret; | jdbc:db2://db/shop:apiKey=***",
                "jdbc:db2://db/shop:password=s3cret; | jdbc:db2://db/shop:password=***",
                "jdbc:mysql://address=(host=db)(password=s3cret)/shop | jdbc:mysql://address=(host=db)(password=***"
            })
    void noOtherFormOfPasswordIsShown(String url, String shown) {
        Database database = Database.of("", url, Map.of());
        assertThat(database).hasToString(shown);
        assertThat(database.withoutSecrets("Cannot parse " + url))
                .startsWith("Cannot parse jdbc:")
                .doesNotContain("s3cret");
    }
}
