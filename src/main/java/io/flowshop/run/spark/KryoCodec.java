package io.flowshop.run.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.flowshop.util.Records;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * Encodes plans, tasks and results with Spark's own Kryo, which takes no classes but ours and the
 * few registered here. Spark is handed bytes, so a caller's context works whichever serializer and
 * registrator it was given.
 */
final class KryoCodec {

  private static final ThreadLocal<Kryo> KRYO = ThreadLocal.withInitial(KryoCodec::create);

  private KryoCodec() {}

  static byte[] encode(Object message) {
    Output output = new Output(1 << 10, -1);
    KRYO.get().writeClassAndObject(output, message);
    return output.toBytes();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <M> M decode(byte[] bytes) {
    return (M) KRYO.get().readClassAndObject(new Input(bytes));
  }

  private static Kryo create() {
    Kryo kryo =
        new Kryo() {
          @Override
          @SuppressWarnings("rawtypes") // As Kryo declares it.
          public Registration getRegistration(Class type) {
            if (getClassResolver().getRegistration(type) == null
                && !type.getName().startsWith("io.flowshop.")) {
              throw new IllegalArgumentException(type + " is not registered");
            }
            return super.getRegistration(type);
          }
        };
    kryo.setClassLoader(KryoCodec.class.getClassLoader());
    kryo.setReferences(false);
    kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    kryo.register(long[].class, new LongsSerializer());
    kryo.addDefaultSerializer(Record.class, (unused, type) -> new RecordSerializer(type));
    List.of(int[].class, int[][].class, long[][].class, double[].class, double[][].class)
        .forEach(kryo::register);
    List.of(BigInteger.class, BigDecimal.class, TreeMap.class).forEach(kryo::register);
    // The two classes behind List.of, List.copyOf and Stream.toList.
    kryo.register(List.of().getClass(), new ListSerializer());
    kryo.register(List.of(0).getClass(), new ListSerializer());
    return kryo;
  }

  /**
   * Kryo 4 sets fields, which records forbid. Reflection is slow, so it is done once for a type.
   */
  private static final class RecordSerializer extends Serializer<Object> {
    private final RecordComponent[] components;
    private final Constructor<?> constructor;

    RecordSerializer(Class<?> type) {
      components = type.getRecordComponents();
      constructor = Records.constructor(type);
    }

    @Override
    public void write(Kryo kryo, Output output, Object record) {
      for (RecordComponent component : components) {
        kryo.writeClassAndObject(output, Records.get(component, record));
      }
    }

    @Override
    public Object read(Kryo kryo, Input input, Class<Object> type) {
      Object[] values = new Object[components.length];
      Arrays.setAll(values, unused -> kryo.readClassAndObject(input));
      return Records.build(constructor, values);
    }
  }

  /** Kryo 4 adds to a list, which immutable lists forbid. */
  private static final class ListSerializer extends Serializer<List<?>> {
    @Override
    public void write(Kryo kryo, Output output, List<?> list) {
      output.writeVarInt(list.size(), true);
      list.forEach(element -> kryo.writeClassAndObject(output, element));
    }

    @Override
    public List<?> read(Kryo kryo, Input input, Class<List<?>> type) {
      return IntStream.range(0, input.readVarInt(true))
          .mapToObj(unused -> kryo.readClassAndObject(input))
          .toList();
    }
  }

  /** Kryo's numbers of varying length are several times slower to read than whole arrays. */
  private static final class LongsSerializer extends Serializer<long[]> {
    @Override
    public void write(Kryo kryo, Output output, long[] numbers) {
      // Zeros at the end are left out, and they are nearly always all of the high parts of counts.
      int length = numbers.length;
      while (length > 0 && numbers[length - 1] == 0) {
        length--;
      }
      ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asLongBuffer().put(numbers, 0, length);
      output.writeVarInt(numbers.length, true);
      output.writeVarInt(length, true);
      output.writeBytes(bytes.array());
    }

    @Override
    public long[] read(Kryo kryo, Input input, Class<long[]> type) {
      long[] numbers = new long[input.readVarInt(true)];
      int length = input.readVarInt(true);
      ByteBuffer.wrap(input.getBuffer(), input.position(), Long.BYTES * length)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asLongBuffer()
          .get(numbers, 0, length);
      input.skip(Long.BYTES * length);
      return numbers;
    }
  }
}
