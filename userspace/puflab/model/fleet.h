/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Boards of one design, and their statistics. A "value" is the driver's: a
 * coefficient over the mean count, in units of 2^-PUF_VALUE_SHIFT. Arrays hold one
 * bank after the other. A bank's value 0, its DC coefficient, is always zero.
 */
#ifndef _PUFLAB_FLEET_H
#define _PUFLAB_FLEET_H

#include "capture/capture.h"

#define FLEET_BOARDS_MAX	10000
#define FLEET_CLASSES		8
#define FLEET_BANKS_MAX		2
#define FLEET_RINGS_MAX		(FLEET_BANKS_MAX * PUF_RINGS)

/* From 1 on, this visits each index but those of the DC coefficients. */
static inline unsigned int next_value(unsigned int i)
{
	return i + 1 + (i % PUF_RINGS == PUF_RINGS - 1);
}

/* What the health tests see. */
struct bank {
	double mean_count;
	double spread;			/* the mean absolute value */
	unsigned int stalled;		/* rings that fell below PUF_COUNT_STALLED in some read */
	unsigned int saturated;		/* rings that reached CAPTURE_COUNT_MAX in some read */
};

/* What is kept of a capture. */
struct board {
	const char *path;
	unsigned int position;		/* among the files as they were given */
	struct capture_reading reading;
	unsigned int reads;
	unsigned int banks;
	double exact_noise;		/* of a ring before rounding, in counts; 0 with one read */
	double value[FLEET_RINGS_MAX];	/* mean over the reads */
	double variance[FLEET_RINGS_MAX];	/* between reads; 0 with one read */
	double wander[FLEET_RINGS_MAX];	/* mean square distance of a read from the enrollment */
	double count[FLEET_RINGS_MAX];	/* each ring's mean count */
	double secret[FLEET_RINGS_MAX];	/* of @value less the fleet's mean, what is secret */
	float outlier[FLEET_RINGS_MAX];	/* how far a masked ring lies out, in mean counts; or 0 */
	double ratio;			/* of its own sigma to the fleet's */
	struct bank bank[FLEET_BANKS_MAX];

	/* The same over all banks. */
	double mean_count;
	double spread;
	unsigned int stalled;
	unsigned int saturated;
};

struct fleet {
	/* Sorted by content, so that no result depends on the files' names or order. */
	struct board *boards;
	unsigned int size;
	unsigned int banks;
	size_t reads;
	u32 window_ns;
	bool has_design_id;
	u32 design_id;

	/* For each coefficient, in values. */
	double mean[FLEET_RINGS_MAX];
	double deviation[FLEET_RINGS_MAX];	/* between boards; sigma if they are too few */
	double noise[FLEET_RINGS_MAX];	/* between reads, pooled over boards */
	double wander[FLEET_RINGS_MAX];	/* the boards' mean square, pooled likewise */

	/* Pooled, in values. One board's sigma is a guess that includes the fixed pattern. */
	double sigma;
	double read_noise;		/* 0 if no capture has two reads that differ */
	double fixed_pattern;		/* the size of @mean, less chance; 0 for one board */

	/*
	 * Boards may also differ by what is no secret. If that is more than chance, the fleet is
	 * @inflated, and all figures but @mean and the noise are those of the boards' @secret.
	 */
	bool inflated;
	double secret_share;		/* of the rings' deviation */
	double known_shift;		/* how far the rest moves a value on the worst board */

	/* Boards differ in their sigma: equally likely ratios, and the extremes to be expected. */
	double classes[FLEET_CLASSES];
	double weakest;
	double strongest;

	/* What someone with other boards cannot predict. */
	double safe_deviation[FLEET_RINGS_MAX];	/* a cautious @deviation */
	double explained[FLEET_RINGS_MAX];	/* the share of it that earlier values give */
};

/* How a board differs from the design. One board has nothing to differ from. */
static inline double fleet_difference(const struct fleet *fleet, const struct board *board,
				      unsigned int i)
{
	if (fleet->inflated)
		return board->secret[i];
	return fleet->size > 1 ? board->value[i] - fleet->mean[i] : board->value[i];
}

/**
 * struct fleet_source - where the boards come from
 * @paths: one capture a board
 * @count: of @paths
 * @options: from the flags
 * @visit: optional. Sees each capture once, in the order of @paths, before it is freed
 * @context: for @visit
 */
struct fleet_source {
	char *const *paths;
	size_t count;
	struct capture_options options;
	void (*visit)(const struct board *board, const struct capture *capture, void *context);
	void *context;
};

/*
 * Reads one file at a time, with progress. Refuses mixed designs or windows, and the
 * same board twice. Stalled and saturated rings are only counted. Returns 0, or -1
 * after a message with nothing to free.
 */
int fleet_load(struct fleet *fleet, const struct fleet_source *source);
void fleet_free(struct fleet *fleet);

/* Returns 0, or -1 after a message about @path if @other's banks, window or design differ. */
int fleet_check_alike(const struct fleet *fleet, const char *path, const struct fleet *other);

/* The one of which @board is another capture, or NULL. */
const struct board *fleet_find(const struct fleet *fleet, const struct board *board, double sigma);

/* What fleet_load() would give for the first bank alone, which is all that most schemes use. */
void fleet_first_bank(struct fleet *first, const struct fleet *fleet);

/* The steps of that. board_summarize() returns 0, or -1 after a message. */
int board_summarize(struct board *board, const struct capture *capture);
void board_keep_banks(struct board *board, unsigned int banks);
void fleet_find_secrets(struct fleet *fleet);
void fleet_estimate_spread(struct fleet *fleet);
void fleet_estimate_correlation(struct fleet *fleet);

/* The mean absolute difference of the first bank's values, or any number above @limit. */
double board_distance(const struct board *a, const struct board *b, double limit);

/* The boards' correlation of each two values of a bank, into a matrix that the caller frees. */
double (*fleet_correlations(const struct fleet *fleet, unsigned int bank))[PUF_RINGS];

/* Chance alone gives about one pair in ten fleets a correlation above this. */
double fleet_correlation_threshold(const struct fleet *fleet);

#endif /* _PUFLAB_FLEET_H */
