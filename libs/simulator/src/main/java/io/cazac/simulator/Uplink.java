package io.cazac.simulator;

import io.cazac.mac.config.CellConfig;
import io.cazac.mac.occasion.CollisionRules;
import io.cazac.mac.uci.Uci;
import io.cazac.simulator.radio.Air;
import java.util.List;

/** One subframe while its UEs send: each adds its signals to the air, and its truth to the lists. */
record Uplink(CellConfig cell, CollisionRules rules, Air air, List<Uci> uci, List<SentPusch> pusch) {}
