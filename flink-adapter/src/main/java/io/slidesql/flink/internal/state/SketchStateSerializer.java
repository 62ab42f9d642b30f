package io.slidesql.flink.internal.state;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.TypeSerializerSingleton;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Stores a state as a 32-bit length and that many bytes. */
public final class SketchStateSerializer extends TypeSerializerSingleton<SketchState> {
  private static final long serialVersionUID = 1L;

  @Override
  public boolean isImmutableType() {
    return false;
  }

  @Override
  public SketchState createInstance() {
    return new SketchState();
  }

  @Override
  public SketchState copy(SketchState from) {
    return new SketchState(from.toBytes());
  }

  @Override
  public SketchState copy(SketchState from, SketchState reuse) {
    return copy(from);
  }

  @Override
  public void copy(DataInputView source, DataOutputView target) throws IOException {
    serialize(deserialize(source), target);
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public void serialize(SketchState state, DataOutputView target) throws IOException {
    byte[] bytes = state.toBytes();
    target.writeInt(bytes.length);
    target.write(bytes);
  }

  @Override
  public SketchState deserialize(DataInputView source) throws IOException {
    int length = source.readInt();
    if (length < 0) {
      throw new IOException("the state of a SlideSQL function is damaged: its length is negative");
    }
    byte[] bytes = new byte[length];
    source.readFully(bytes);
    return new SketchState(bytes);
  }

  @Override
  public SketchState deserialize(SketchState reuse, DataInputView source) throws IOException {
    return deserialize(source);
  }

  @Override
  public TypeSerializerSnapshot<SketchState> snapshotConfiguration() {
    return new Snapshot();
  }

  /** What a savepoint records of the serializer: the version of the state's layout. */
  public static final class Snapshot implements TypeSerializerSnapshot<SketchState> {
    private static final int VERSION = 1;

    @Override
    public int getCurrentVersion() {
      return VERSION;
    }

    @Override
    public void writeSnapshot(DataOutputView out) {}

    @Override
    public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
      if (version != VERSION) {
        throw new IOException(
            "the savepoint has SlideSQL state of version %s, but this release reads only version %s"
                .formatted(version, VERSION));
      }
    }

    @Override
    public TypeSerializer<SketchState> restoreSerializer() {
      return new SketchStateSerializer();
    }

    @Override
    public TypeSerializerSchemaCompatibility<SketchState> resolveSchemaCompatibility(
        TypeSerializerSnapshot<SketchState> old) {
      return old instanceof Snapshot
          ? TypeSerializerSchemaCompatibility.compatibleAsIs()
          : TypeSerializerSchemaCompatibility.incompatible();
    }
  }
}
