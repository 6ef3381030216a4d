# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2016
# The ways to break each rule of docs/security.md, in its order.

flipping='STRIDE=29 tampering -v centered'

# The codeword is random, and the key is wrapped.
without_in_driver "a random codeword" binding/commitment.c \
	'get_random_bytes(enrollment->secret, secret_size);' '' \
	enrollment each_enrollment_has_a_random_codeword
without_in_driver "a random key" binding/binding.c \
	'get_random_bytes(command->key, command->key_size)' '(void)0' commands new_draws_keys_of_each_size
without_in_driver "a random nonce" binding/binding.c \
	'get_random_bytes(nonce,' 'memset(nonce, 0,' enrollment each_blob_has_its_own_nonce
without "the wait for the RNG" driver/binding/binding.c '&& wait_for_random_bytes()' '&& false' \
	driver/seeding.test "new waits"

# The wrapping key depends on everything, and every byte is authenticated.
without "the secret in the KDF" driver/binding/wrap.c \
	'PUF_BYTES(blob->scheme->secret_bits))' '0)' compat/samples.test "the driver opens"
without "the helper data in the KDF" driver/binding/wrap.c \
	'puf_helper_size(blob->scheme), wrapping_key' '0, wrapping_key' compat/samples.test "the driver opens"
without "the digest in the KDF" driver/device/platform.c \
	'setkey(kdf, puf->digest, sizeof(puf->digest))' 'setkey(kdf, "", 0)' \
	compat/samples.test "the driver opens"
without_in_driver "the tag" binding/wrap.c 'err = -PUF_ERR_OTHER_BOARD' 'err = 0' \
	"$flipping" any_bit_is_refused
without_in_driver "associated data" binding/wrap.c 'public_size, blob->nonce' '0, blob->nonce' \
	"$flipping" any_bit_is_refused
without_in_driver "the label" core/command.c \
	'return puf_because(why, PUF_ERR_OTHER_PURPOSE, "the blob has another label")' '(void)0' \
	commands label_and_use_are_fixed_by_the_blob

# Quantizer and code come from the device tree.
without_in_driver "the comparison of profiles" device/device.c \
	'memcmp(blob->digest, puf->digest, sizeof(puf->digest))' false \
	commands each_fault_of_a_blob_has_its_errno

# Enroll rarely.
without_in_driver "the reuse of helper data" binding/binding.c 'if (puf->newest.generation)' 'if (0)' \
	enrollment later_keys_reuse_the_first_enrollment
without_in_driver "the reuse of a rebind" binding/binding.c \
	'if (puf->newest.generation > command->blob.generation)' 'if (0)' \
	enrollment rebinding_many_blobs_publishes_one_set
without_in_driver "the multi-bit schemes' refusal" binding/binding.c 'coefficient_bits > 1' \
	'coefficient_bits > 9' enrollment multi_bit_schemes_enroll_only_when_told
without_in_driver "the stop after a failure" binding/binding.c \
	'return reuse(puf, &puf->newest, binding, why);' \
	'return reuse(puf, &puf->newest, binding, why) ? puf_enroll(puf, &binding->enrollment, why) : 0;' \
	enrollment a_failed_reconstruction_never_enrolls
for lock in ENROLL REBIND; do
	without_in_driver "the lock $lock" binding/binding.c "& PUF_LOCK_$lock" '& 0' \
		enrollment each_lock_forbids_its_own
done
without_in_driver "the device tree's locks" device/ip.c '| ip->held_locks;' ';' \
	enrollment the_device_tree_locks_even_a_reloaded_fpga
without "pufctl's stop after a failure" userspace/pufctl/keys/enrollment.c 'known <= 0 && !may_fail' false \
	pufctl/keys.test "does not enroll unasked"

# A lattice's helper data is linear.
without "the carry of level 1" driver/code/checks.c '(twos ^ (low & ones))' twos \
	core/core.test "changes no helper byte"
without "the refusal of an offset that overflows" driver/core/lattice.c \
	'!(overflow % BIT(OFFSET_BITS))' 'overflow | 1' core/core.test "where an offset overflows"

# Captures are guarded.
without_in_driver "the capture's property" device/capture.c '!puf->allow_capture' false \
	device a_profile_forbids_captures_unless_allowed
without_in_driver "the lock CAPTURE" device/capture.c '& PUF_LOCK_CAPTURE' '& 0' \
	enrollment each_lock_forbids_its_own
without_in_driver "lockdown" device/capture.c 'security_locked_down(LOCKDOWN_DEV_MEM)' false \
	lockdown lockdown_forbids_captures_and_not_keys
without "the capture's mode" userspace/pufctl/cmd/capture.c 0600 0644 \
	pufctl/keys.test "writes a private file"

# Every operation needs CAP_SYS_ADMIN.
for file in key/type.c device/capture.c device/sysfs.c; do
	without_in_driver "the capability in $file" $file '!capable(CAP_SYS_ADMIN)' false \
		device root_without_cap_sys_admin_is_refused
done
without_in_driver "the initial namespace" key/type.c '!capable(' '!ns_capable(current_user_ns(), ' \
	commands a_user_is_refused_even_as_root_of_a_namespace

# Every read passes health tests.
for flag in OVERFLOW STALLED; do
	without_in_driver "the flag $flag" device/measure.c "& PUF_STATUS_$flag" '& 0' \
		faults the_flags_name_their_cause
done
without_in_driver "the test for frozen data" device/measure.c 'if (frozen)' 'if (0)' faults frozen_data
for limit in MEAN SPREAD; do
	without_in_driver "the limits on $limit" core/values.c "& PUF_HEALTH_BAD_$limit" '& 0' \
		faults an_implausible_mean_or_spread
done
without_in_driver "the comparison of the banks" device/measure.c '!err && puf_values_agree' \
	'0 && puf_values_agree' lattice two_banks_of_the_same_rings_are_refused

# A rejection tells nothing.
without_in_driver "all the reads" binding/enrollment.c 'hide_decoding_time(puf, start);' \
	'hide_decoding_time(puf, start); if (decoded) break;' "$flipping" any_bit_is_refused
without_in_driver "authenticated statistics" binding/enrollment.c 'puf->stats.failures++;' \
	'puf->stats.failures++; puf->stats.retries++;' "$flipping" any_bit_is_refused
without "the padding of time" driver/binding/enrollment.c 'while (ktime_before(ktime_get(), end))' \
	'if (0)' driver/timing.test rejections_take_the_same_time
without_in_driver "root's statistics" device/stats.c 0400 0444 \
	device only_root_reads_the_error_statistics
without_in_driver "the Gray schemes' totals" device/stats.c '!profile->scheme->quantizer->equalizes' \
	true device sysfs_describes_each_device

# No branch, index or division depends on a secret.
without "a quantizer with no branch" driver/core/centered.c \
	'*response++ ^= bits > 1' 'if (!byte) response++; else *response++ ^= bits > 1' \
	core/core.test "scheme 4: no branch"
without "parity with no index" driver/code/code.c 'a ^= row[0] & mask;' \
	'a ^= row[mask & 1] & mask;' core/core.test "scheme 4: no branch"
without "syndromes with no index" driver/code/checks.c 'a ^= column->h0[0] & ones;' \
	'a ^= column->h0[ones & 1] & ones;' core/core.test "scheme 8: no branch"
without "the reciprocal" driver/core/values.c '(s32)reciprocal(dc)' '(s32)(~0U / dc << 12)' \
	core/core.test "divide nothing"

# Secrets are wiped.
without_in_driver "clearing the IP" device/ip.c 'writel(PUF_CONTROL_CLEAR,' 'writel(0,' \
	device the_ip_holds_no_data_afterward
for file in binding/enrollment.c binding/binding.c key/type.c; do
	without "wiping in $file" driver/$file kfree_sensitive kfree compat/wiping.slow nothing
done
without "wiping the stack" driver/binding/binding.c 'puf_wipe_stack();' '' compat/wiping.slow nothing
without "the recovery key by reference" userspace/pufctl/disk/block.c 'serial = add_key(' \
	'serial = -1 ?: add_key(' pufctl/recovery-wiping.slow "no part of the plain"
for code in bch rs; do
	without "wiping the scratch of $code" driver/code/$code.c 'wipe_scratch(state);' '(void)0;' \
		core/core.test scratch
done

# A stranger's volume finds no other open.
without "all or none" userspace/pufctl/cmd/unlock.c 'request_is_early(' '0 && request_is_early(' \
	pufctl/unlock.test "opens only the stranger's"
without "cutting off" userspace/pufctl/disk/mapper.c 'load_error_table(name) ?:' '' \
	pufctl/unlock.test "also a mounted one"

# The header is known to be sound, and a token authenticates the mapping.
format=userspace/pufctl/format secret=userspace/pufctl/luks/secret.c
without "the list of ciphers" $format/header.c '!is_sound_cipher(member_text(' \
	'0 && is_sound_cipher(member_text(' "pufctl/header.slow fields" "a key and a device"
without "the list of a slot's ciphers" $format/fields.c 'is_sound_cipher(text_of(value) ?: "", "")' true \
	"pufctl/header.slow fields" "a slot with it"
without "the list of fields" $format/fields.c '!field->name || !check_field' 'field->name && !check_field' \
	"pufctl/header.slow fields" "an unknown field"
without "the size of a digest" $format/header.c 'size == LUKS1_DIGEST_SIZE ||' '1 ||' \
	"pufctl/header.slow fields" "of one byte"
without "the limit on numbers" $format/fields.c 'text, LUKS_SLOTS - 1' 'text, LUKS_SLOTS' \
	"pufctl/header.slow fields" "slot 32"
without "the fixed IVs" $format/fields.c '"iv_tweak", .text = "0"' '"iv_tweak", .is_sound = is_text' \
	"pufctl/header.slow fields" "other IVs"
without "the trial of a digest's hash" $secret 'err || kdf_has_hash' 'true || kdf_has_hash' \
	"pufctl/header.slow fields" "never computed"
without "the mode's share of the key" $format/algorithms.c '? 2 * KEY_SIZE_MIN' '? KEY_SIZE_MIN' \
	"pufctl/header.slow fields" "left no key"
without "the limit on a digest's cost" $format/fields.c '.max = DIGEST_ITERATIONS_MAX' '.max = UINT32_MAX' \
	"pufctl/header.slow fields" "a digest that takes days"
without "the plugin's look at the slots" userspace/pufctl/luks/plugin.c 'result >= 0 && token_costly' \
	'0 && token_costly' "pufctl/header.slow slots" "plugin tries no slot"
without "pufctl's look at the slots" userspace/pufctl/luks/slots.c '& ~token_costly_slots(luks->cd, &token)' '' \
	"pufctl/header.slow slots" "the token's own"
without "the check before a passphrase" userspace/pufctl/disk/opening.c \
	'!header_encrypts(json, kdf_has_hash)' false "pufctl/header.slow prompts" "brings a key"
without "the digests before a passphrase" $format/header.c 'all_reject_keys(member(' \
	'1 | all_reject_keys(member(' "pufctl/header.slow prompts" "any key passes"
without "the slots before a passphrase" $format/header.c 'all_need_their_passphrase(root);' \
	'(1 | all_need_their_passphrase(root));' "pufctl/header.slow prompts" "can be guessed"
without "the hash of the mapping" $secret 'memcmp(hash, token->mapping, sizeof(hash))' 0 \
	"pufctl/header.slow samples" "another offset"
without "the token's MAC" $secret 'CRYPTO_memcmp(mac, token->mac, sizeof(mac))' 0 \
	"pufctl/header.slow samples" "hash mended"
without "the label of version 2" $format/token.c 'token->version > 1 ? LABEL_PREFIX' \
	'token->version > 0 ? LABEL_PREFIX' "pufctl/header.slow samples" "made a token of version 1"

# Only our mapping counts as open.
without "the look at a LUKS2 mapping" userspace/pufctl/luks/mapping.c '|| !has_key(luks, mapping)' '' \
	"pufctl/header.slow mappings" "another key does not"
without "the look at a plain mapping" userspace/pufctl/disk/opening.c 'block_is_mapped(volume, path)' true \
	"pufctl/header.slow mappings" "stands in for a plain volume"

# One profile for one set of rings.
without "the refusal of a second profile" userspace/pufctl/keys/enrollment.c '*candidates.conflict &&' \
	'0 &&' pufctl/profiles.test "enroll refuses"
