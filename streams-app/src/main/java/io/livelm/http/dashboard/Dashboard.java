package io.livelm.http.dashboard;

/** The sources of what the page shows, besides the summaries. */
public record Dashboard(Activity activity, Transcripts transcripts, Explainer explainer) {}
