package io.livelm.http.dashboard;

/**
 * The sources of what the page shows, besides the summaries.
 *
 * @param notice a line for the top of every view, or nothing
 */
public record Dashboard(
    Activity activity, Transcripts transcripts, Explainer explainer, String notice) {}
