package io.slidesql.server.internal;

import io.slidesql.client.internal.BatchCodec;
import java.io.IOException;
import org.apache.calcite.avatica.proto.Common.WireMessage;
import org.apache.calcite.avatica.proto.Requests;
import org.apache.calcite.avatica.remote.ProtobufTranslation;
import org.apache.calcite.avatica.remote.ProtobufTranslationImpl;
import org.apache.calcite.avatica.remote.Service;

/** Avatica's protobuf messages. */
final class ProtobufEncoding implements Encoding {
  private final ProtobufTranslation translation = new ProtobufTranslationImpl();

  @Override
  public Service.Request decode(byte[] body) throws IOException {
    WireMessage wire = WireMessage.parseFrom(body);
    if (wire.getName().equals(Requests.ExecuteBatchRequest.class.getName())) {
      BatchCodec.Batch batch = BatchCodec.read(wire.getWrappedMessage().toByteArray());
      return new Service.ExecuteBatchRequest(
          batch.connectionId(), batch.statementId(), batch.rows());
    }
    if (!wire.getName().equals(Requests.ExecuteRequest.class.getName())) {
      return translation.parseRequest(body);
    }
    // A signature can name a class, which Avatica would load.
    var execute = Requests.ExecuteRequest.parseFrom(wire.getWrappedMessage()).toBuilder();
    execute.getStatementHandleBuilder().clearSignature();
    return translation.parseRequest(
        wire.toBuilder().setWrappedMessage(execute.build().toByteString()).build().toByteArray());
  }

  @Override
  public byte[] encode(Service.Response response) throws IOException {
    return translation.serializeResponse(response);
  }

  @Override
  public String contentType() {
    return "application/octet-stream";
  }
}
