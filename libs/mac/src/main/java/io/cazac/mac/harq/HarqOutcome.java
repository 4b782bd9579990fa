package io.cazac.mac.harq;

/**
 * The fate of one codeword of one assignment: one row of harq.csv.
 *
 * @param tti the subframe of the assignment, not of its feedback
 * @param codeword counted from 0
 * @param attempt counted from 1
 */
public record HarqOutcome(
        long tti, int rnti, int harqProcess, int codeword, int attempt, Feedback feedback, HarqAction action) {}
