package io.cazac.schemas;

import io.cazac.mac.diagnostic.ControlView;
import io.cazac.mac.diagnostic.ControlView.EnergyMap;
import io.cazac.mac.diagnostic.ControlView.Expected;
import io.cazac.mac.diagnostic.ControlView.Point;
import io.cazac.mac.diagnostic.ControlView.Row;
import io.cazac.mac.diagnostic.Diagnostic;
import io.cazac.mac.diagnostic.Spectrum;
import io.cazac.mac.occasion.Transmission.Resource;
import io.cazac.schemas.avro.ControlRecord;
import io.cazac.schemas.avro.DiagnosticRecord;
import io.cazac.schemas.avro.EnergyMapRecord;
import io.cazac.schemas.avro.EnergyRowRecord;
import io.cazac.schemas.avro.ExpectedRecord;
import io.cazac.schemas.avro.PointRecord;
import io.cazac.schemas.avro.ResourceKind;
import io.cazac.schemas.avro.SpectrumRecord;
import java.util.List;
import java.util.function.Function;

/** Either kind of picture, as one branch of a union. */
final class DiagnosticCodec extends AvroCodec<Diagnostic, DiagnosticRecord> {
    DiagnosticCodec() {
        super(DiagnosticRecord.getClassSchema());
    }

    @Override
    DiagnosticRecord toRecord(Diagnostic picture) {
        if (picture instanceof Spectrum spectrum) {
            return new DiagnosticRecord(
                    spectrum.tti(),
                    new SpectrumRecord(
                            spectrum.antenna(), spectrum.bandwidthRbs(), spectrum.edgeRbs(), spectrum.powerDb()));
        }
        ControlView view = (ControlView) picture;
        return new DiagnosticRecord(
                view.tti(),
                new ControlRecord(
                        each(view.maps(), map -> new EnergyMapRecord(map.rb(), each(map.rows(), this::toRowRecord))),
                        each(view.points(), this::toPointRecord)));
    }

    @Override
    Diagnostic fromRecord(DiagnosticRecord record) {
        if (record.getPicture() instanceof SpectrumRecord spectrum) {
            return new Spectrum(
                    record.getTti(),
                    spectrum.getAntenna(),
                    spectrum.getBandwidthRbs(),
                    spectrum.getEdgeRbs(),
                    spectrum.getPowerDb());
        }
        ControlRecord view = (ControlRecord) record.getPicture();
        return new ControlView(
                record.getTti(),
                each(view.getMaps(), map -> new EnergyMap(map.getRb(), each(map.getRows(), this::toRow))),
                view.getPoints().stream()
                        .filter(point -> point.getResource() != ResourceKind.UNKNOWN)
                        .map(this::toPoint)
                        .toList());
    }

    private EnergyRowRecord toRowRecord(Row row) {
        List<ExpectedRecord> expected = each(
                row.expected(), one -> new ExpectedRecord(one.rnti(), kind(one.resource()), one.shift(), one.heard()));
        return new EnergyRowRecord(row.layout(), row.cover(), row.powerDb(), expected);
    }

    private Row toRow(EnergyRowRecord row) {
        List<Expected> expected = row.getExpected().stream()
                .filter(one -> one.getResource() != ResourceKind.UNKNOWN)
                .map(one -> new Expected(one.getRnti(), resource(one.getResource()), one.getShift(), one.getHeard()))
                .toList();
        return new Row(row.getLayout(), row.getCover(), row.getPowerDb(), expected);
    }

    private PointRecord toPointRecord(Point point) {
        return new PointRecord(point.rnti(), kind(point.resource()), point.ack(), point.re(), point.im());
    }

    private Point toPoint(PointRecord point) {
        return new Point(point.getRnti(), resource(point.getResource()), point.getAck(), point.getRe(), point.getIm());
    }

    private static ResourceKind kind(Resource resource) {
        return ResourceKind.valueOf(resource.name());
    }

    private static Resource resource(ResourceKind kind) {
        return Resource.valueOf(kind.name());
    }

    private static <A, B> List<B> each(List<A> values, Function<A, B> conversion) {
        return values.stream().map(conversion).toList();
    }
}
