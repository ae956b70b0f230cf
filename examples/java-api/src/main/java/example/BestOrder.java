package example;

import io.flowshop.Flowshop;
import io.flowshop.SearchOptions;
import io.flowshop.SolveOptions;
import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.result.SearchResult;
import io.flowshop.result.Solution;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Calls Flowshop twice: on its own, and on this program's Spark context. */
public final class BestOrder {
  private BestOrder() {}

  public static void main(String[] arguments) {
    try (Flowshop engine = Flowshop.create()) {
      SearchResult all =
          engine.search(Taillard.generate(10, 5, 873654221), new SearchOptions().allOrders(true));
      System.out.println("Best of " + all.orders() + " orders: " + all.best().completionTime());
    }

    SparkConf conf =
        new SparkConf()
            .setAppName("Best order")
            .setMaster("local[2]")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.ui.enabled", "false");
    try (JavaSparkContext spark = new JavaSparkContext(conf);
        Flowshop engine = Flowshop.using(spark)) {
      Solution solution =
          engine.solve(engine.read("ta001"), new SolveOptions().model(LineModel.BUFFERED));
      System.out.println(
          solution.status()
              + " on "
              + solution.engine().master()
              + ": "
              + solution.best().completionTime());
    }
  }
}
