package io.winnow.system.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.rabbitmq.client.Channel;
import com.rabbitmq.client.Connection;
import com.rabbitmq.client.Delivery;
import com.rabbitmq.client.MessageProperties;
import io.winnow.model.work.Broker;
import io.winnow.service.runtime.Database;
import io.winnow.system.harness.PostgresServer;
import io.winnow.system.harness.RabbitServer;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;

/** The least that a job can cost on these servers: publish with a confirm, consume, commit a row, ack. */
final class BareLoop {
    private static final int LANES = 8;

    private BareLoop() {}

    static double perSecond(PostgresServer postgres, RabbitServer rabbit, int jobs) throws Exception {
        postgres.run("psql", "-d", "postgres", "-c", "create table bare (id bigserial primary key, body bytea)")
                .ends(0);
        ExecutorService threads = Executors.newFixedThreadPool(LANES);
        try (Connection broker = Broker.connect(Broker.address(rabbit.url()), "bare")) {
            List<Callable<Boolean>> lanes = IntStream.range(0, LANES)
                    .<Callable<Boolean>>mapToObj(lane -> () ->
                            run(Database.parse(postgres.url()), broker.createChannel(), "bare" + lane, jobs / LANES))
                    .toList();
            long began = System.nanoTime();
            for (Future<Boolean> lane : threads.invokeAll(lanes)) {
                assertThat(lane.get()).isTrue();
            }
            return jobs / ((System.nanoTime() - began) / 1e9);
        } finally {
            threads.shutdownNow();
        }
    }

    private static boolean run(Database database, Channel channel, String queue, int jobs) throws Exception {
        Broker.declare(channel, queue);
        channel.confirmSelect();
        BlockingQueue<Delivery> inbox = new LinkedBlockingQueue<>();
        channel.basicConsume(queue, false, (tag, message) -> inbox.add(message), tag -> {});
        try (var sql = DriverManager.getConnection(database.jdbcUrl(), database.user(), database.password());
                PreparedStatement insert = sql.prepareStatement("insert into bare (body) values (?)")) {
            for (int job = 0; job < jobs; job++) {
                channel.basicPublish("", queue, MessageProperties.PERSISTENT_BASIC, new byte[80]);
                Delivery message = inbox.take();
                insert.setBytes(1, message.getBody());
                insert.executeUpdate();
                channel.basicAck(message.getEnvelope().getDeliveryTag(), false);
            }
        }
        return channel.waitForConfirms();
    }
}
