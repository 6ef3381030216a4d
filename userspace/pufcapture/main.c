// SPDX-License-Identifier: GPL-2.0-only
/* Writes a capture as "pufctl capture" does, but through /dev/mem, without the driver. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "board.h"
#include "common/capture-file.h"
#include "common/io.h"
#include "ip.h"

#define READS_MAX	10000
/* A bank's read takes this as text, and the header less. */
#define LINE_MAX_SIZE	(PUF_RINGS * sizeof("-2147483648"))

static const char usage[] =
	"Usage: pufcapture [OPTION...] ADDRESS FILE\n"
	"Writes raw reads of the PUF at ADDRESS, such as 0x43c00000, to the new FILE or to -.\n"
	"\n"
	"  --reads N      how many (100)\n"
	"  --window-ns N  how long each ring is counted (100000)\n"
	"  --clock-hz N   the rate of the IP's clock (100000000)\n"
	"  --force        do not ask whether the FPGA answers; if it does not, the board hangs\n";

static unsigned int reads = 100, window_ns = PUF_WINDOW_DEFAULT_NS, clock_hz = 100000000;
static bool force;

static uint64_t parse_number(const char *name, const char *text, int base, uint64_t least,
			     uint64_t most)
{
	char *end;
	uint64_t number = strtoull(text, &end, base);

	if (isxdigit((unsigned char)*text) && !*end && number >= least && number <= most)
		return number;
	if (base == 16)
		errx(2, "%s is a hexadecimal number, not '%s'", name, text);
	errx(2, "%s takes a number from %ju to %ju, not '%s'", name, (uintmax_t)least,
	     (uintmax_t)most, text);
}

static void parse_options(int argc, char **argv)
{
	static const struct option options[] = {
		{ "reads", 1, NULL, 'r' }, { "window-ns", 1, NULL, 'w' },
		{ "clock-hz", 1, NULL, 'c' }, { "force", 0, NULL, 'f' }, { "help", 0, NULL, 'h' },
		{ }
	};
	int key;

	while ((key = getopt_long(argc, argv, "h", options, NULL)) >= 0) {
		if (key == 'r')
			reads = parse_number("--reads", optarg, 10, 1, READS_MAX);
		else if (key == 'w')
			window_ns = parse_number("--window-ns", optarg, 10, PUF_WINDOW_MIN_NS,
						 PUF_WINDOW_MAX_NS);
		else if (key == 'c')
			clock_hz = parse_number("--clock-hz", optarg, 10, 1000000, 1000000000);
		else if (key == 'f')
			force = true;
		else if (key == 'h')
			exit(fputs(usage, stdout) < 0);
		else
			errx(2, "try --help");
	}
	if (argc != optind + 2)
		errx(2, "give the PUF's address and a file; try --help");
}

static void take_reads(const struct ip *ip, FILE *out)
{
	int32_t counts[PUF_RINGS];
	uint32_t flags = 0;

	capture_file_start(out, ip->design_id, window_ns, reads);
	capture_file_banks(out, ip->banks);
	for (unsigned int i = 0; i < reads * ip->banks; i++) {
		flags |= ip_read(ip, i % ip->banks, counts);
		capture_file_add_bank(out, counts, i % ip->banks, ip->banks);
	}
	explicit_bzero(counts, sizeof(counts));

	if (flags & PUF_STATUS_OVERFLOW)
		warnx("warning: counters overflowed; give a shorter --window-ns");
	if (flags & PUF_STATUS_STALLED)
		warnx("warning: a ring has stalled; check the bitstream");
}

static void write_capture(const struct ip *ip, const char *path)
{
	/* One buffer that never moves, so that wiping it leaves no copy. */
	size_t size = (size_t)(reads + 1) * ip->banks * LINE_MAX_SIZE;
	char *text = malloc(size);
	FILE *out = text ? fmemopen(text, size, "w") : NULL;
	struct stat output;
	int error;

	if (!out || setvbuf(out, NULL, _IONBF, 0))
		errx(1, "out of memory");
	take_reads(ip, out);
	size = ftell(out);
	fclose(out);

	/* The shell has made a redirection readable by all. */
	if (!strcmp(path, "-") && !fstat(STDOUT_FILENO, &output) && S_ISREG(output.st_mode))
		fchmod(STDOUT_FILENO, 0600);
	error = io_write(path, text, size, 0600, IO_REFUSE);
	explicit_bzero(text, size);
	free(text);
	if (error)
		errx(1, "%s: %s", path, strerror(-error));
}

int main(int argc, char **argv)
{
	uint64_t address;
	struct ip ip;

	parse_options(argc, argv);
	address = parse_number("the address", argv[optind], 16, 0, INT64_MAX);
	if (address % PUF_REG_SPAN)
		errx(2, "the address must be a multiple of %#x", PUF_REG_SPAN);

	board_require_no_driver(address);
	if (!force)
		board_require_running_fpga(address);
	ip_open(&ip, address, clock_hz, window_ns);
	write_capture(&ip, argv[optind + 1]);
	warnx("warning: a capture is as secret as a key; never ship this board");
	return 0;
}
