package faultline.server.design;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a scan chain is broken.
 *
 * @param value what the scan inputs of the {@code cells} may be stuck at; null if the chain fails in another way
 * @param cells from the scan-in end. Empty if only the way from the last cell to scan-out can be stuck
 * @param drivers the cells before those whose own output may be stuck, which the logic then sees too
 * @param exact whether each of these gives exactly the log. If not, they are the nearest
 */
public record ChainFault(
        String chain,
        @Nullable Integer value,
        List<String> cells,
        List<String> drivers,
        boolean exact,
        String description) {}
