// SPDX-License-Identifier: GPL-2.0-only
/* The paper's comparison of transforms: in floating point, and not divided by the mean count. */

#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>
#include <math.h>

#include "console.h"
#include "model/measure.h"
#include "report.h"
#include "tree.h"

enum transform { DCT, DWHT, HAAR, KLT, TRANSFORMS };

static const char * const names[] = { "dct", "dwht", "dht", "klt" };

/* The upper left @side x @side rings. Matrices have a row for each ring. */
struct corner {
	unsigned int side;
	unsigned int size;
	gsl_matrix *samples;
	gsl_matrix *covariance;
	gsl_matrix *noise;
};

static double haar(unsigned int side, unsigned int k, unsigned int x)
{
	unsigned int level = k ? 1U << (31 - __builtin_clz(k)) : 1, width = side / level;

	if (k && x / width != k - level)
		return 0;
	return (k && x % width >= width / 2 ? -1 : 1) / sqrt(width);
}

/* Element @x of the orthonormal basis vector @k. */
static double basis(enum transform transform, unsigned int side, unsigned int k, unsigned int x)
{
	if (transform == DCT)
		return sqrt((k ? 2.0 : 1.0) / side) * cos(M_PI * (2 * x + 1) * k / (2 * side));
	if (transform == HAAR)
		return haar(side, k, x);
	/* The first eight Walsh functions of 16 points are those of 8, stretched. */
	return copysign(1 / sqrt(side), measure_weight(k, x * (PUF_COLUMNS / side)));
}

static void fill_klt(gsl_matrix *matrix, const struct corner *corner)
{
	gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(corner->size);
	gsl_matrix *copy = gsl_matrix_alloc(corner->size, corner->size);
	gsl_vector *eigenvalues = gsl_vector_alloc(corner->size);

	gsl_matrix_memcpy(copy, corner->covariance);
	gsl_eigen_symmv(copy, eigenvalues, matrix, workspace);
	gsl_eigen_symmv_sort(eigenvalues, matrix, GSL_EIGEN_SORT_VAL_DESC);
	gsl_matrix_transpose(matrix);
	gsl_vector_free(eigenvalues);
	gsl_matrix_free(copy);
	gsl_eigen_symmv_free(workspace);
}

static gsl_matrix *make_transform(enum transform transform, const struct corner *corner)
{
	gsl_matrix *matrix = gsl_matrix_alloc(corner->size, corner->size);
	unsigned int side = corner->side;

	if (transform == KLT)
		fill_klt(matrix, corner);
	for (unsigned int k = 0; transform != KLT && k < corner->size; k++) {
		for (unsigned int x = 0; x < corner->size; x++)
			gsl_matrix_set(matrix, k, x, basis(transform, side, k / side, x / side) *
						     basis(transform, side, k % side, x % side));
	}
	return matrix;
}

static gsl_matrix *multiply(const gsl_matrix *a, const gsl_matrix *b, CBLAS_TRANSPOSE_t turn_b,
			    double scale)
{
	gsl_matrix *product = gsl_matrix_alloc(a->size1,
					       turn_b == CblasTrans ? b->size1 : b->size2);

	gsl_blas_dgemm(CblasNoTrans, turn_b, scale, a, b, 0, product);
	return product;
}

static gsl_matrix *transform_covariance(const gsl_matrix *transform, const gsl_matrix *covariance)
{
	gsl_matrix *half = multiply(transform, covariance, CblasNoTrans, 1);
	gsl_matrix *whole = multiply(half, transform, CblasTrans, 1);

	gsl_matrix_free(half);
	return whole;
}

static double off_diagonal(const gsl_matrix *matrix)
{
	double sum = 0;

	for (size_t a = 0; a < matrix->size1; a++) {
		for (size_t b = 0; b < a; b++)
			sum += fabs(gsl_matrix_get(matrix, a, b));
	}
	return sum;
}

void gather_rings(struct report *report, const struct board *board, const struct capture *capture)
{
	double noise[PUF_RINGS], *means = report->ring_means[board->position];

	for (unsigned int read = 0; read < capture->reads; read++)
		cblas_daxpy(PUF_RINGS, 1.0 / capture->reads, capture_exact(capture, read, 0), 1,
			    means, 1);
	for (unsigned int read = 0; read < capture->reads; read++) {
		for (unsigned int i = 0; i < PUF_RINGS; i++)
			noise[i] = capture_exact(capture, read, 0)[i] - means[i];
		cblas_dsyr(CblasRowMajor, CblasLower, PUF_RINGS, 1, noise, 1,
			   *report->noise_products, PUF_RINGS);
	}
}

static void cut_corner(struct corner *corner, const struct report *report, unsigned int side)
{
	const struct fleet *fleet = &report->first_bank;
	double freedom = fmax((double)(fleet->reads - fleet->size), 1);

	corner->side = side;
	corner->size = side * side;
	corner->samples = gsl_matrix_alloc(corner->size, fleet->size);
	corner->noise = gsl_matrix_alloc(corner->size, corner->size);

	for (unsigned int a = 0; a < corner->size; a++) {
		unsigned int ring = a / side * PUF_COLUMNS + a % side;
		double mean = 0;

		for (unsigned int b = 0; b < fleet->size; b++)
			mean += report->ring_means[fleet->boards[b].position][ring] / fleet->size;
		for (unsigned int b = 0; b < fleet->size; b++)
			gsl_matrix_set(corner->samples, a, b,
				       report->ring_means[fleet->boards[b].position][ring] - mean);

		for (unsigned int b = 0; b <= a; b++) {
			double product =
				report->noise_products[ring][b / side * PUF_COLUMNS + b % side];

			gsl_matrix_set(corner->noise, a, b, product / freedom);
			gsl_matrix_set(corner->noise, b, a, product / freedom);
		}
	}
	corner->covariance = multiply(corner->samples, corner->samples, CblasTrans,
				      1.0 / (fleet->size - 1));
}

static double add_transform(struct report *report, struct json_object *json,
			    const struct corner *corner, enum transform transform)
{
	gsl_matrix *matrix = make_transform(transform, corner);
	gsl_matrix *covariance = transform_covariance(matrix, corner->covariance);
	gsl_matrix *noise = transform_covariance(matrix, corner->noise);
	gsl_matrix *samples = multiply(matrix, corner->samples, CblasNoTrans, 1);
	double efficiency = 1 - off_diagonal(covariance) / off_diagonal(corner->covariance);
	unsigned int boards = report->first_bank.size, count = corner->size;
	double noises[PUF_RINGS];

	/* n boards span only n - 1 dimensions. */
	if (transform == KLT && count >= boards)
		count = boards - 1;
	for (unsigned int i = 0; i < count; i++)
		noises[i] = sqrt(gsl_matrix_get(noise, i, i) / gsl_matrix_get(covariance, i, i));

	put_number(json, "decorrelation", efficiency);
	put_number(json, "coefficients", count);
	add_gaussian_fit(json, samples->data, count, boards);
	if (report->first_bank.read_noise) {
		add_key_lengths(json, noises, count);
		if (transform == DWHT && count == PUF_RINGS)
			add_quantizer_designs(report->root, noises);
	}

	gsl_matrix_free(samples);
	gsl_matrix_free(noise);
	gsl_matrix_free(covariance);
	gsl_matrix_free(matrix);
	return efficiency;
}

void add_transforms(struct report *report)
{
	struct json_object *headline = put_object(report->root, "decorrelation");
	struct json_object *all = put_object(report->root, "transforms");

	for (enum transform t = 0; t < TRANSFORMS; t++)
		put_number(headline, names[t], NAN);

	for (unsigned int side = 8; report->first_bank.size > 1 && side <= 16; side *= 2) {
		struct json_object *json = put_object(all, side == 8 ? "8x8" : "16x16");
		struct corner corner;

		cut_corner(&corner, report, side);
		for (enum transform t = 0; t < TRANSFORMS; t++) {
			put_number(headline, names[t],
				   add_transform(report, put_object(json, names[t]), &corner, t));
			progress("comparing transforms", t + 1, TRANSFORMS);
		}
		gsl_matrix_free(corner.covariance);
		gsl_matrix_free(corner.noise);
		gsl_matrix_free(corner.samples);
	}
}
