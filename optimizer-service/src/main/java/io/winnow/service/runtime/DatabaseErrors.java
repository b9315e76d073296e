package io.winnow.service.runtime;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import java.sql.SQLException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.stereotype.Component;

/** Shows {@link DiskSpace} every error of the connection pool's, whichever request, plan or sweep met it. */
@Component
class DatabaseErrors implements BeanPostProcessor {
    private final ObjectProvider<DiskSpace> disks;

    DatabaseErrors(ObjectProvider<DiskSpace> disks) {
        this.disks = disks;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof HikariDataSource pool) {
            pool.setExceptionOverride(new Witness(disks.getObject()));
        }
        return bean;
    }

    private record Witness(DiskSpace disk) implements SQLExceptionOverride {
        @java.lang.Override
        public SQLExceptionOverride.Override adjudicate(SQLException error) {
            disk.noteDatabaseError(error);
            return SQLExceptionOverride.Override.CONTINUE_EVICT;
        }
    }
}
