package io.slidesql.internal.cluster.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A model as SQL shows it. Reading skips unknown fields, so later releases may add some. */
public final class ModelJson {
  private ModelJson() {}

  public static String write(Model model) {
    return Json.write(
        json -> {
          json.writeStartObject();
          json.writeStringField("objective", model.objective().sqlName());
          json.writeStringField("metric", model.space().name());
          json.writeStringField("method", model.method());
          json.writeNumberField("count", model.count());
          json.writeNumberField("cost", model.cost());
          json.writeNumberField("stored", model.stored());
          json.writeArrayFieldStart("centers");
          for (Center center : model.centers()) {
            json.writeStartObject();
            json.writeNumberField("id", center.id());
            json.writeFieldName("center");
            writeCoordinates(json, center);
            json.writeNumberField("weight", center.weight());
            json.writeNumberField("cost", center.cost());
            json.writeEndObject();
          }
          json.writeEndArray();
          json.writeEndObject();
        });
  }

  public static String writeCoordinates(Center center) {
    return Json.write(json -> writeCoordinates(json, center));
  }

  /** Reads a model with a built-in metric. */
  public static Model read(String text) {
    try {
      return Json.read(text, ModelJson::readModel);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the text is not a model from a clustering function: " + e.getMessage(), e);
    }
  }

  private static void writeCoordinates(JsonGenerator json, Center center) throws IOException {
    json.writeArray(center.coordinates(), 0, center.coordinates().length);
  }

  private static Model readModel(JsonParser json) throws IOException {
    require(json.nextToken() == JsonToken.START_OBJECT, "it is not a JSON object");
    String objective = "";
    String metric = "";
    String method = "";
    long count = 0;
    double cost = Double.NaN;
    int stored = 0;
    List<Center> centers = new ArrayList<>();
    for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
      json.nextToken();
      switch (field) {
        case "objective" -> objective = json.getText();
        case "metric" -> metric = json.getText();
        case "method" -> method = json.getText();
        case "count" -> count = json.getLongValue();
        case "cost" -> cost = Json.doubleValue(json);
        case "stored" -> stored = json.getIntValue();
        case "centers" -> readCenters(json, centers);
        default -> {}
      }
      json.skipChildren();
    }
    require(json.nextToken() == null, "it goes on after the model");
    require(!centers.isEmpty(), "it has no centers");
    require(cost >= 0, "it has no cost");
    return new Model(objective(objective), space(metric), method, count, cost, stored, centers);
  }

  private static void readCenters(JsonParser json, List<Center> centers) throws IOException {
    require(json.isExpectedStartArrayToken(), "centers is not an array");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      require(json.isExpectedStartObjectToken(), "a centre is not an object");
      int id = 0;
      double[] coordinates = {};
      long weight = 0;
      double cost = 0;
      for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
        json.nextToken();
        switch (field) {
          case "id" -> id = json.getIntValue();
          case "center" -> coordinates = readCoordinates(json);
          case "weight" -> weight = json.getLongValue();
          case "cost" -> cost = Json.doubleValue(json);
          default -> json.skipChildren();
        }
      }
      require(id >= 1, "a centre has no id");
      require(coordinates.length > 0, "a centre has no coordinates");
      require(Geometry.isFinite(coordinates), "a coordinate is not finite");
      centers.add(new Center(id, coordinates, weight, cost));
    }
  }

  private static double[] readCoordinates(JsonParser json) throws IOException {
    require(json.isExpectedStartArrayToken(), "a centre's coordinates are not an array");
    DoubleStream.Builder coordinates = DoubleStream.builder();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      coordinates.add(json.getDoubleValue());
    }
    return coordinates.build().toArray();
  }

  private static Objective objective(String name) {
    for (Objective objective : Objective.values()) {
      if (objective.sqlName().equals(name)) {
        return objective;
      }
    }
    throw new IllegalArgumentException("its objective '" + name + "' is unknown");
  }

  private static Space space(String name) {
    for (Geometry geometry : Geometry.BUILT_IN) {
      if (geometry.sqlName().equals(name)) {
        return Space.of(geometry);
      }
    }
    throw new IllegalArgumentException("its metric '" + name + "' is not a built-in one");
  }

  private static void require(boolean sound, String problem) {
    if (!sound) {
      throw new IllegalArgumentException(problem);
    }
  }
}
