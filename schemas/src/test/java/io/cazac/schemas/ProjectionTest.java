package io.cazac.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;

class ProjectionTest {
    private static final String KIND = "{'name': 'kind', 'type': {'type': 'enum', 'name': 'Kind', %s}}";
    private static final String LATER_KIND = KIND.formatted("'symbols': ['PRACH', 'ACK']");
    private static final String EARLIER_KIND = KIND.formatted("'symbols': ['ACK']");

    @Test
    void shouldDropLaterFieldsAndFillRemovedOnesWithTheirDefaults() throws IOException {
        String later = "{'name': 'carrier', 'type': 'int'}, {'name': 'rnti', 'type': 'int'}";
        String earlier = "{'name': 'rnti', 'type': 'int'}, {'name': 'cce', 'type': 'int', 'default': 3}";

        assertThat(project("{'rows': [{'carrier': 1, 'rnti': 70}]}", rows(later), rows(earlier)))
                .isEqualTo("{'rows': [{'rnti': 70, 'cce': 3}]}");
    }

    @Test
    void shouldWriteALaterSymbolAsTheDefaultOrLeaveItsItemOut() throws IOException {
        String record = "{'rows': [{'kind': 'PRACH'}, {'kind': 'ACK'}]}";
        String withDefault = KIND.formatted("'symbols': ['ACK', 'UNKNOWN'], 'default': 'UNKNOWN'");

        assertThat(project(record, rows(LATER_KIND), rows(withDefault)))
                .isEqualTo("{'rows': [{'kind': 'UNKNOWN'}, {'kind': 'ACK'}]}");
        assertThat(project(record, rows(LATER_KIND), rows(EARLIER_KIND))).isEqualTo("{'rows': [{'kind': 'ACK'}]}");
    }

    @Test
    void shouldLeaveOutAnItemWithALaterBranch() throws IOException {
        String record = "{'rows': [{'v': null}, {'v': {'string': 'a'}}, {'v': {'int': 1}}]}";
        String later = rows("{'name': 'v', 'type': ['null', 'string', 'int']}");

        assertThat(project(record, later, rows("{'name': 'v', 'type': ['null', 'int']}")))
                .isEqualTo("{'rows': [{'v': null}, {'v': 1}]}");
        assertThat(project(record, later, rows("{'name': 'v', 'type': 'int'}"))).isEqualTo("{'rows': [{'v': 1}]}");
    }

    @Test
    void shouldRefuseARecordThatCannotBeHeldAtAll() {
        assertThatThrownBy(() -> project("{'kind': 'PRACH'}", LATER_KIND, EARLIER_KIND))
                .hasMessage("an earlier Subframe cannot hold {\"kind\": \"PRACH\"}");
    }

    private static String rows(String fields) {
        return "{'name': 'rows', 'type': {'type': 'array', 'items': {'type': 'record', 'name': 'Row', 'fields': [%s]}}}"
                .formatted(fields);
    }

    private static String project(String json, String laterFields, String earlierFields) throws IOException {
        Schema later = schema(laterFields);
        IndexedRecord record = new GenericDatumReader<IndexedRecord>(later)
                .read(null, DecoderFactory.get().jsonDecoder(later, json.replace('\'', '"')));
        return new Projection(schema(earlierFields)).apply(record).toString().replace('"', '\'');
    }

    private static Schema schema(String fields) {
        String text = "{'type': 'record', 'name': 'Subframe', 'fields': [%s]}".formatted(fields);
        return new Schema.Parser().parse(text.replace('\'', '"'));
    }
}
